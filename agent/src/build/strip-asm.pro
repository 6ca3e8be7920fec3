# Takes the debug tables off ASM. ProGuard can only do that to all of its input, so this runs first.
-injars <shaded>(dev/weft/agent/internal/asm/**)
-outjars <work>/asm.jar
-libraryjars <work>/jdk/java.base

-keep class ** { *; }
-dontoptimize
-dontnote
