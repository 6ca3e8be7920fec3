package dev.weft.kotlin

import dev.weft.ErrorCode
import dev.weft.InjectionException
import dev.weft.Scope
import kotlin.coroutines.AbstractCoroutineContextElement
import kotlin.coroutines.CoroutineContext
import kotlinx.coroutines.ThreadContextElement

/**
 * Makes this scope [current][Scope.current] in a coroutine and its children, on whichever thread
 * they resume. An inner element replaces an outer one.
 *
 * It does not close the scope. A coroutine that outlives the scope still resumes, and what it then
 * asks of the scope is [ErrorCode.CLOSED].
 */
public fun Scope.asContextElement(): CoroutineContext.Element = ScopeElement(this)

private class ScopeElement(private val scope: Scope) :
    AbstractCoroutineContextElement(ScopeElement), ThreadContextElement<Entry> {

    companion object : CoroutineContext.Key<ScopeElement>

    override fun updateThreadContext(context: CoroutineContext): Entry = Entry(scope)

    override fun restoreThreadContext(context: CoroutineContext, oldState: Entry) = oldState.undo()

    override fun toString(): String = "Weft $scope"
}

/**
 * A thread's entry into a scope. Weft wants scopes left in order, on the thread that entered them.
 * Coroutines treat an element as a variable: `flowOn` restores it out of order, twice, and on the
 * thread where it happens to resume.
 */
private class Entry(scope: Scope) {
    private val previous = Scope.current()
    private val entered = enter(scope)
    private val outer = innermost.get()

    init {
        innermost.set(this)
    }

    fun undo() {
        val open = generateSequence(innermost.get()) { it.outer }
        if (this in open) {
            open.takeWhile { it !== outer }.forEach { it.entered.close() }
            innermost.set(outer)
        } else if (open.any()) {
            // It is left together with the entry that resumed the coroutine on this thread.
            Entry(previous)
        }
    }

    private companion object {
        val innermost = ThreadLocal<Entry?>()

        // An exception here would lose the coroutine, with its finally blocks and whoever joins it.
        // A closed scope cannot be entered, so the thread enters a stand-in and closes that.
        fun enter(scope: Scope): Scope.Entered =
            try {
                scope.enter()
            } catch (e: InjectionException) {
                if (e.code() != ErrorCode.CLOSED) throw e
                Scope.create("a coroutine's $scope".replace('"', '\'')).use { it.enter() }
            }
    }
}
