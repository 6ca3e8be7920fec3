package dev.weft.contract.diagnostics;

/** Stands for the next class in {@link Link0000}. */
final class Link0001 {}
