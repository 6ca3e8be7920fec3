package dev.weft.internal.classfile;

/**
 * An annotation of class retention, which reflection does not show.
 *
 * @param member the name of the field or method that it is in
 * @param descriptor that member's descriptor
 * @param parameter the position of the parameter that has it, or {@link #NO_PARAMETER}. Parameters
 *     that the compiler added may not be counted (JVMS 4.7.18).
 * @param onTypeArgument whether it is inside the type, rather than on the declaration or its type
 * @param type the annotation's descriptor
 */
public record MemberAnnotation(
    String member, String descriptor, int parameter, boolean onTypeArgument, String type) {
  public static final int NO_PARAMETER = -1;
}
