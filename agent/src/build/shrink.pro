# Drops what Weft does not use of ASM, and shortens the names of the rest.
-injars <shaded>(!**/internal/**/package-info.class, !**/internal/asm/**, !**/internal/check/**, !**/internal/program/**, !**/internal/zip/**, **)
-injars <work>/lineless.jar
-outjars <work>/agent.jar
-libraryjars <work>/jdk/java.base
-libraryjars <work>/jdk/java.instrument
-libraryjars <work>/jdk/java.management
-libraryjars <byte-buddy>(!META-INF/**)
-libraryjars <byte-buddy-agent>(!META-INF/**)
-libraryjars <jspecify>(!META-INF/**)

# Weft's own classes keep what a stack trace shows. The commands print none, so those of zip keep
# nothing, and those of check only their packages and their door.
-keeppackagenames **.internal.check, **.internal.program
-keep class !dev.weft.agent.internal.asm.**, !**.internal.check.**, !**.internal.program.**, !**.internal.zip.**, ** {
  !synthetic <methods>;
  public static <fields>;
}
-keep class **.check.CheckCommand { public <init>(); }
-keepclassmembers enum * { public static **[] values(); }
-keepattributes SourceFile, LineNumberTable, InnerClasses, EnclosingMethod, Signature, Exceptions
-keepattributes Record, PermittedSubclasses, RuntimeVisible*Annotations

# A damaged class file fails in this class, so its name is worth reading.
-keepnames class dev.weft.agent.internal.asm.ClassReader

# Every entry of the jar spells its package twice, so the rest of ASM gets the shortest one.
-repackageclasses dev.weft.agent.internal
-allowaccessmodification
-dontusemixedcaseclassnames
-dontoptimize
-dontnote

# javac names the class of an inlined constant, and relocation skips that unused entry.
-dontwarn org.objectweb.asm.Opcodes

# Members that differ in type may share a short name, which compresses better.
-overloadaggressively
