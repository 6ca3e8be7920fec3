package dev.weft.examples.orders;

/** Who sent the request. Each request's scope registers its own. */
public record Customer(String name) {}
