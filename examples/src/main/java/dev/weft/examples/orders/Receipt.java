package dev.weft.examples.orders;

import java.math.BigDecimal;

/** An order as its customer sees it. */
public record Receipt(
    long id,
    String customer,
    String product,
    int quantity,
    BigDecimal total,
    String placed,
    String status) {}
