# Takes the debug tables off ASM, and off check and zip, whose commands print no stack trace.
# ProGuard can only do that to all of its input, so this runs first.
-injars <shaded>(!**/package-info.class, **/internal/asm/**, **/internal/check/**, **/internal/program/**, **/internal/zip/**)
-outjars <work>/lineless.jar
-libraryjars <work>/jdk/java.base

-keep class ** { *; }
-dontoptimize
-dontnote
-dontwarn
