package dev.weft.examples.pricing;

import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a {@link Discount} that every checkout applies. A new class with it is all it takes. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
public @interface Promotion {}
