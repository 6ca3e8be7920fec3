package com.example;

import dev.weft.Settings;
import java.util.Map;

@Settings("shop")
record Shop(@Settings.Default("8080") int port, Map<String, Integer> prices) {}
