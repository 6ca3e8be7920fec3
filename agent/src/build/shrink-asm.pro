# Drops what Weft does not use of ASM, and shortens the names of the rest.
-injars <shaded>(!dev/weft/agent/internal/asm/**)
-injars <work>/asm.jar
-outjars <work>/agent.jar
-libraryjars <work>/jdk/java.base
-libraryjars <work>/jdk/java.instrument
-libraryjars <work>/jdk/java.management
-libraryjars <byte-buddy>(!META-INF/**)
-libraryjars <byte-buddy-agent>(!META-INF/**)
-libraryjars <jspecify>(!META-INF/**)

# Weft's own classes stay whole, with the names and lines that a stack trace needs.
-keep class !dev.weft.agent.internal.asm.**, ** { *; }
-keepattributes SourceFile, LineNumberTable, InnerClasses, EnclosingMethod, Signature, Exceptions
-keepattributes Record, PermittedSubclasses, RuntimeVisible*Annotations

# A damaged class file fails in this class, so its name is worth reading.
-keepnames class dev.weft.agent.internal.asm.ClassReader
-repackageclasses dev.weft.agent.internal.asm
-dontusemixedcaseclassnames
-dontoptimize
-dontnote

# javac names the class of an inlined constant, and relocation skips that unused entry.
-dontwarn org.objectweb.asm.Opcodes
