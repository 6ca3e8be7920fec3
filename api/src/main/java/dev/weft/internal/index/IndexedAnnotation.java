package dev.weft.internal.index;

import java.lang.annotation.Annotation;

/**
 * Stands for one of the standard annotations, or for one of Weft's that has no members.
 *
 * @param value that of {@code @Named}
 */
@SuppressWarnings("BadAnnotationImplementation") // It is never compared with a real one.
public record IndexedAnnotation(Class<? extends Annotation> annotationType, String value)
    implements Annotation {}
