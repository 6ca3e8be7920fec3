package dev.weft.agent;

import static dev.weft.agent.ClassFiles.SAMPLE;
import static dev.weft.agent.ClassFiles.STRING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.agent.Program.Block;
import dev.weft.agent.Program.Statement;
import dev.weft.agent.Program.Value;
import dev.weft.agent.Program.Write;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Constructor 0 calls {@code super()}, and each later one delegates to the one before it. */
class GeneratedConstructorsTest implements Opcodes {
  private static final List<String> FIELDS = List.of("a", "b", "c");
  private static final Arbitrary<Integer> BITS = Arbitraries.integers().between(0, 2);

  @Property(tries = 1_000, seed = "20261221")
  void wovenConstructorsAgreeWithTheRules(
      @ForAll("bodies") List<Block> bodies,
      @ForAll("registered") Set<String> registered,
      @ForAll boolean hasCallback,
      @ForAll @IntRange(max = 7) int conditions) {
    Class<?> type = ClassFiles.weaveAndLoad(generate(bodies, hasCallback));
    for (int entry = 0; entry < bodies.size(); entry++) {
      Map<String, String> expected = new HashMap<>();
      registered.forEach(field -> expected.put(field, "injected " + field));
      Program.Run run = new Program.Run(conditions, expected, List.copyOf(registered));
      bodies.subList(0, entry + 1).forEach(body -> body.execute(run, true));

      List<String> resolved = new ArrayList<>();
      Object sample = create(type, entry, conditions, registered, resolved);

      for (String field : FIELDS) {
        assertThat(ClassFiles.read(sample, field)).as(field).isEqualTo(expected.get(field));
      }
      assertThat(resolved).containsExactlyInAnyOrderElementsOf(registered);
      if (hasCallback) {
        assertThat(ClassFiles.read(sample, "callbacks")).isEqualTo(1);
        assertThat(ClassFiles.read(sample, "seenByCallback")).isEqualTo(expected.get("a"));
      }
    }
  }

  private static Object create(
      Class<?> type, int entry, int conditions, Set<String> registered, List<String> resolved) {
    try (Scope scope = Scope.create()) {
      for (String field : registered) {
        scope
            .register(
                String.class,
                s -> {
                  resolved.add(field);
                  return "injected " + field;
                })
            .named(field)
            .lifetime(Lifetime.PROTOTYPE);
      }
      Object[] arguments = Collections.nCopies(entry + 1, conditions).toArray();
      return scope.call(() -> ClassFiles.construct(type, arguments));
    }
  }

  private static ClassNode generate(List<Block> bodies, boolean hasCallback) {
    ClassNode type = ClassFiles.component();
    for (String name : FIELDS) {
      FieldNode field = ClassFiles.inject(type, name, STRING);
      field.visitAnnotation("Ldev/weft/IfPresent;", true);
      field.visitAnnotation("Ljakarta/inject/Named;", true).visit("value", name);
    }
    for (int i = 0; i < bodies.size(); i++) {
      int index = i;
      ClassFiles.constructor(
          type,
          descriptorOf(index),
          code -> {
            code.visitVarInsn(ALOAD, 0);
            for (int argument = 0; argument < index; argument++) {
              code.visitVarInsn(ILOAD, 1);
            }
            String owner = index == 0 ? "java/lang/Object" : SAMPLE;
            code.visitMethodInsn(INVOKESPECIAL, owner, "<init>", descriptorOf(index - 1), false);
            bodies.get(index).emit(code);
          });
    }
    if (hasCallback) {
      addCallback(type);
    }
    return type;
  }

  private static String descriptorOf(int constructor) {
    return '(' + "I".repeat(constructor + 1) + ")V";
  }

  /** {@code @PostConstruct void ready() { callbacks++; seenByCallback = a; }} */
  private static void addCallback(ClassNode type) {
    type.visitField(ACC_PUBLIC, "callbacks", "I", null, null);
    type.visitField(ACC_PUBLIC, "seenByCallback", STRING, null, null);
    MethodVisitor code = type.visitMethod(ACC_PUBLIC, "ready", "()V", null, null);
    code.visitAnnotation("Ljakarta/annotation/PostConstruct;", true);
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(DUP);
    code.visitFieldInsn(GETFIELD, SAMPLE, "callbacks", "I");
    code.visitInsn(ICONST_1);
    code.visitInsn(IADD);
    code.visitFieldInsn(PUTFIELD, SAMPLE, "callbacks", "I");
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(DUP);
    code.visitFieldInsn(GETFIELD, SAMPLE, "a", STRING);
    code.visitFieldInsn(PUTFIELD, SAMPLE, "seenByCallback", STRING);
    code.visitInsn(RETURN);
  }

  @Provide
  Arbitrary<Set<String>> registered() {
    return Arbitraries.subsetOf(FIELDS);
  }

  @Provide
  Arbitrary<List<Block>> bodies() {
    return blocks(2).list().ofMinSize(1).ofMaxSize(3).withoutEdgeCases();
  }

  private static Arbitrary<Block> blocks(int depth) {
    Arbitrary<Write> writes = Combinators.combine(Arbitraries.of(FIELDS), values(2)).as(Write::new);
    List<Arbitrary<? extends Statement>> kinds =
        new ArrayList<>(List.of(writes, writes, writes, writes.map(Program.Twice::new)));
    kinds.add(BITS.map(Program.ReturnIf::new));
    if (depth > 0) {
      Arbitrary<Block> nested = blocks(depth - 1);
      kinds.add(
          Combinators.combine(BITS, Arbitraries.of(true, false), nested, nested)
              .as(Program.Choice::new));
    }
    return Arbitraries.<Statement>oneOf(kinds)
        .list()
        .ofMaxSize(4)
        .map(Block::new)
        .withoutEdgeCases();
  }

  private static Arbitrary<Value> values(int depth) {
    Arbitrary<Value> constants = Arbitraries.of("x", "y", "z").map(Program.Constant::new);
    List<Arbitrary<? extends Value>> kinds = new ArrayList<>(List.of(constants, constants));
    kinds.add(Arbitraries.<Value>of(new Program.Parameter(), new Program.SameField()));
    if (depth > 0) {
      Arbitrary<Value> nested = values(depth - 1);
      kinds.add(nested.map(Program.Detour::new));
      kinds.add(Combinators.combine(BITS, nested, nested).as(Program.Ternary::new));
    }
    return Arbitraries.<Value>oneOf(kinds).withoutEdgeCases();
  }
}
