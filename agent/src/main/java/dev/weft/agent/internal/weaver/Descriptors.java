package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;

/** The descriptors of the methods that woven code calls, and how to take one apart. */
final class Descriptors {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String STRING = "Ljava/lang/String;";
  private static final String LOOKUP_TYPE = "Ljava/lang/invoke/MethodHandles$Lookup;";
  private static final String METHOD_TYPE = "Ljava/lang/invoke/MethodType;";
  private static final String METHOD_HANDLE = "Ljava/lang/invoke/MethodHandle;";
  private static final String CALL_SITE = "Ljava/lang/invoke/CallSite;";

  static final String LOOKUP = "()" + LOOKUP_TYPE;
  static final String COLD_BEGIN = "(" + OBJECT + LOOKUP_TYPE + STRING + ")" + OBJECT;
  static final String HOT_BEGIN = "(" + OBJECT + ")" + OBJECT;
  static final String LINK = "(" + LOOKUP_TYPE + STRING + METHOD_TYPE + STRING + ")" + CALL_SITE;
  static final String LINK_METHOD =
      "(" + LOOKUP_TYPE + STRING + METHOD_TYPE + METHOD_HANDLE + ")" + CALL_SITE;
  static final String ENTER = "()" + OBJECT;
  static final String GET = "(" + OBJECT + "I)" + OBJECT;
  static final String HAS = "(" + OBJECT + "I)Z";
  static final String FINISH = "(" + OBJECT + OBJECT + ")V";
  static final String FINISH_OR_HAND_BACK = "(" + OBJECT + OBJECT + "Z)V";
  static final String RESUME = "()" + OBJECT;

  private Descriptors() {}

  /**
   * An intercepted method's descriptor, with what {@code enter} gave and the receiver in front. The
   * receiver is an {@code Object}, since no descriptor can name a hidden class.
   */
  static String intercept(String method) {
    return "(" + OBJECT + OBJECT + method.substring(1);
  }

  /** Such as {@code com.shop.Order(String, int)} or {@code com.shop.Order.add(Item)}. */
  static String describe(DeclaredClass owner, String name, String descriptor) {
    List<String> parameters = new ArrayList<>();
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      String type = parameter.getClassName();
      parameters.add(type.substring(type.lastIndexOf('.') + 1));
    }
    String member = name.equals(Names.CONSTRUCTOR) ? "" : '.' + name;
    return owner.name() + member + '(' + String.join(", ", parameters) + ')';
  }

  /** The descriptor of the parameter that starts at an index of a method's descriptor. */
  static String typeAt(String method, int start) {
    int last = start;
    while (method.charAt(last) == '[') {
      last++;
    }
    return method.substring(
        start, 1 + (method.charAt(last) == 'L' ? method.indexOf(';', last) : last));
  }

  /** What a class constant calls a reference type. */
  static String internalNameOf(String type) {
    return type.charAt(0) == '[' ? type : type.substring(1, type.length() - 1);
  }
}
