package dev.weft.benchmarks.report;

/** One measurement of one way to do a piece of work. */
public record Figure(String work, String entrant, Unit unit, double value) {}
