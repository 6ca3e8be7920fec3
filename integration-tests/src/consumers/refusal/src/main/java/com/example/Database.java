package com.example;

import dev.weft.Component;
import jakarta.inject.Inject;

@Component
public class Database {
  @Inject private final int port = 5432;
}
