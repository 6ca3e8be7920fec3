package dev.weft.agent;

import static dev.weft.agent.ClassFiles.SAMPLE;
import static dev.weft.agent.ClassFiles.STRING;

import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A little language for constructor bodies. Each construct can write itself as bytecode, and can
 * run itself by the documented rules. A constructor's first parameter is an int of conditions.
 */
interface Program extends Opcodes {
  /** The object under construction, in the model. */
  record Run(int conditions, Map<String, String> fields, List<String> registered) {
    boolean holds(int bit) {
      return (conditions & 1 << bit) != 0;
    }
  }

  private static void jumpUnless(int bit, MethodVisitor code, Label target) {
    code.visitVarInsn(ILOAD, 1);
    code.visitLdcInsn(1 << bit);
    code.visitInsn(IAND);
    code.visitJumpInsn(IFEQ, target);
  }

  private static void branch(int bit, MethodVisitor code, Runnable then, Runnable otherwise) {
    Label second = new Label();
    Label end = new Label();
    jumpUnless(bit, code, second);
    then.run();
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(second);
    otherwise.run();
    code.visitLabel(end);
  }

  private static void valueOf(String type, MethodVisitor code) {
    code.visitMethodInsn(
        INVOKESTATIC, "java/lang/String", "valueOf", '(' + type + ')' + STRING, false);
  }

  interface Value {
    void emit(String field, MethodVisitor code);

    String evaluate(String field, Run run);

    default boolean usesParameterOrField() {
      return true;
    }
  }

  record Constant(String text) implements Value {
    @Override
    public void emit(String field, MethodVisitor code) {
      code.visitLdcInsn(text);
    }

    @Override
    public String evaluate(String field, Run run) {
      return text;
    }

    @Override
    public boolean usesParameterOrField() {
      return false;
    }
  }

  record Parameter() implements Value {
    @Override
    public void emit(String field, MethodVisitor code) {
      code.visitVarInsn(ILOAD, 1);
      valueOf("I", code);
    }

    @Override
    public String evaluate(String field, Run run) {
      return String.valueOf(run.conditions());
    }
  }

  record SameField() implements Value {
    @Override
    public void emit(String field, MethodVisitor code) {
      code.visitVarInsn(ALOAD, 0);
      code.visitFieldInsn(GETFIELD, SAMPLE, field, STRING);
      valueOf("Ljava/lang/Object;", code);
      code.visitLdcInsn("+");
      code.visitMethodInsn(
          INVOKEVIRTUAL, "java/lang/String", "concat", '(' + STRING + ')' + STRING, false);
    }

    @Override
    public String evaluate(String field, Run run) {
      return run.fields().get(field) + "+";
    }
  }

  record Ternary(int bit, Value then, Value otherwise) implements Value {
    @Override
    public void emit(String field, MethodVisitor code) {
      branch(bit, code, () -> then.emit(field, code), () -> otherwise.emit(field, code));
    }

    @Override
    public String evaluate(String field, Run run) {
      return (run.holds(bit) ? then : otherwise).evaluate(field, run);
    }
  }

  /** The value, after a trip through an array and a local. */
  record Detour(Value value) implements Value {
    @Override
    public void emit(String field, MethodVisitor code) {
      code.visitInsn(ICONST_1);
      code.visitTypeInsn(ANEWARRAY, "java/lang/String");
      code.visitInsn(DUP);
      code.visitInsn(ICONST_0);
      value.emit(field, code);
      code.visitInsn(AASTORE);
      code.visitVarInsn(ASTORE, 5);
      code.visitVarInsn(ALOAD, 5);
      code.visitInsn(ICONST_0);
      code.visitInsn(AALOAD);
    }

    @Override
    public String evaluate(String field, Run run) {
      return value.evaluate(field, run);
    }

    @Override
    public boolean usesParameterOrField() {
      return value.usesParameterOrField();
    }
  }

  interface Statement {
    void emit(MethodVisitor code);

    /** Returns false if the constructor has returned. */
    boolean execute(Run run, boolean unconditional);

    boolean mayReturn();
  }

  record Write(String field, Value value) implements Statement {
    @Override
    public void emit(MethodVisitor code) {
      code.visitVarInsn(ALOAD, 0);
      value.emit(field, code);
      code.visitFieldInsn(PUTFIELD, SAMPLE, field, STRING);
    }

    @Override
    public boolean execute(Run run, boolean unconditional) {
      boolean isDefault = unconditional && !value.usesParameterOrField();
      if (!isDefault || !run.registered().contains(field)) {
        run.fields().put(field, value.evaluate(field, run));
      }
      return true;
    }

    @Override
    public boolean mayReturn() {
      return false;
    }
  }

  record ReturnIf(int bit) implements Statement {
    @Override
    public void emit(MethodVisitor code) {
      Label stay = new Label();
      jumpUnless(bit, code, stay);
      code.visitInsn(RETURN);
      code.visitLabel(stay);
    }

    @Override
    public boolean execute(Run run, boolean unconditional) {
      return !run.holds(bit);
    }

    @Override
    public boolean mayReturn() {
      return true;
    }
  }

  record Block(List<Statement> statements) implements Statement {
    @Override
    public void emit(MethodVisitor code) {
      statements.forEach(statement -> statement.emit(code));
    }

    @Override
    public boolean execute(Run run, boolean unconditional) {
      for (Statement statement : statements) {
        if (!statement.execute(run, unconditional)) {
          return false;
        }
        unconditional &= !statement.mayReturn();
      }
      return true;
    }

    @Override
    public boolean mayReturn() {
      return statements.stream().anyMatch(Statement::mayReturn);
    }
  }

  /** A choice made by a jump, or else by dividing by zero inside a try block. */
  record Choice(int bit, boolean byException, Block then, Block otherwise) implements Statement {
    @Override
    public void emit(MethodVisitor code) {
      if (!byException) {
        branch(bit, code, () -> then.emit(code), () -> otherwise.emit(code));
        return;
      }
      Label start = new Label();
      Label handler = new Label();
      Label end = new Label();
      code.visitLabel(start);
      code.visitInsn(ICONST_1);
      code.visitVarInsn(ILOAD, 1);
      code.visitLdcInsn(1 << bit);
      code.visitInsn(IAND);
      code.visitInsn(IDIV);
      code.visitInsn(POP);
      then.emit(code);
      code.visitJumpInsn(GOTO, end);
      code.visitLabel(handler);
      code.visitInsn(POP);
      otherwise.emit(code);
      code.visitLabel(end);
      // Declared last, so that the blocks nested in it come first in the table.
      code.visitTryCatchBlock(start, handler, handler, "java/lang/ArithmeticException");
    }

    @Override
    public boolean execute(Run run, boolean unconditional) {
      return (run.holds(bit) ? then : otherwise).execute(run, false);
    }

    @Override
    public boolean mayReturn() {
      return then.mayReturn() || otherwise.mayReturn();
    }
  }

  record Twice(Write write) implements Statement {
    @Override
    public void emit(MethodVisitor code) {
      Label test = new Label();
      Label end = new Label();
      code.visitInsn(ICONST_2);
      code.visitVarInsn(ISTORE, 6);
      code.visitLabel(test);
      code.visitVarInsn(ILOAD, 6);
      code.visitJumpInsn(IFEQ, end);
      write.emit(code);
      code.visitIincInsn(6, -1);
      code.visitJumpInsn(GOTO, test);
      code.visitLabel(end);
    }

    @Override
    public boolean execute(Run run, boolean unconditional) {
      write.execute(run, false);
      return write.execute(run, false);
    }

    @Override
    public boolean mayReturn() {
      return false;
    }
  }
}
