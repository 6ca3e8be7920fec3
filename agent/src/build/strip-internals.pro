# Takes generics and annotations off the classes that nothing outside the jar is compiled against.
-injars <shaded>(!dev/weft/agent/internal/asm/**, !**/internal/check/**, !**/internal/program/**, !**/package-info.class, !**/Command.class, !**/Folders*, dev/weft/agent/internal/**)
-outjars <work>/internals.jar
-libraryjars <work>/jdk/java.base

-keep class ** { *; }
-keepattributes SourceFile, LineNumberTable
-dontoptimize
-dontnote
-dontwarn
