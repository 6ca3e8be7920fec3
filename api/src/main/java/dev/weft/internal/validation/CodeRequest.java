package dev.weft.internal.validation;

import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code new} or a {@code get} asks for, as the build's check has read it from bytecode.
 *
 * @param place the caller's token for the instruction, which prints as a stack frame
 * @param created the component that a {@code new} makes
 * @param factory the binding whose factory asks, if one does
 * @param isStatic whether a static initializer asks, so that the answer serves every request
 */
public record CodeRequest(
    Object place,
    List<Dependency> dependencies,
    @Nullable ClassModel created,
    @Nullable Binding factory,
    boolean isStatic) {}
