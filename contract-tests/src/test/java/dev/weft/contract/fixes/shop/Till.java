package dev.weft.contract.fixes.shop;

import dev.weft.Component;

/** Something for {@code scan} to find. */
@Component
public class Till {}
