package dev.weft.contract.configured;

import dev.weft.Settings;

/** Alone in its package, which has no component. */
@Settings("cache")
public record Cache(int size) {}
