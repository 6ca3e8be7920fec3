package dev.weft.kotlin

import dev.weft.Component
import dev.weft.ErrorCode
import dev.weft.InjectionException
import dev.weft.Scope
import jakarta.inject.Inject
import java.util.concurrent.Executors
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOn
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.yield
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout

class User(val name: String)

@Component
class Basket {
    @Inject lateinit var user: User
}

@Timeout(60)
class CoroutinesTest {
    private val app = Scope.create("app")
    private val oneThread = Executors.newSingleThreadExecutor().asCoroutineDispatcher()
    private val dispatchers: List<CoroutineDispatcher> =
        listOf(Dispatchers.Default, Dispatchers.IO, Dispatchers.Unconfined, oneThread)

    @AfterEach
    fun close() {
        oneThread.close()
        app.close()
    }

    private fun scopeOf(name: String) = app.child(name).apply { register(User(name)) }

    private fun user() = Basket().user.name

    suspend fun basketOf(user: User): Basket =
        app.child().use { request ->
            request.register(user)
            withContext(request.asContextElement()) {
                delay(10)
                withContext(Dispatchers.IO) { Basket() }
            }
        }

    @Test
    fun `the scope follows a suspension and a change of dispatcher`() {
        assertThat(runBlocking { basketOf(User("ada")) }.user.name).isEqualTo("ada")
        assertThat(Scope.current()).isSameAs(Scope.global())
    }

    @Test
    fun `coroutines that share threads each keep their own scope and leave none behind`() {
        val names = List(1_000) { "user$it" }
        val seen = runBlocking {
            names
                .mapIndexed { i, name ->
                    async(dispatchers[i % dispatchers.size] + scopeOf(name).asContextElement()) {
                        dispatchers.flatMap { dispatcher ->
                            yield()
                            val child = async(dispatcher) { user() }
                            val inner = withContext(dispatcher) { delay(1).let { user() } }
                            listOf(child.await(), inner, user())
                        }
                    }
                }
                .awaitAll()
        }

        assertThat(seen.map { it.distinct() }).isEqualTo(names.map(::listOf))
        assertThat(runBlocking(oneThread) { Scope.current() }).isSameAs(Scope.global())
    }

    @Test
    fun `an inner scope replaces the outer one until its block ends`() {
        for (dispatcher in dispatchers) {
            val seen = mutableListOf<String>()
            runBlocking(dispatcher + scopeOf("outer").asContextElement()) {
                withContext(scopeOf("middle").asContextElement()) {
                    withContext(scopeOf("inner").asContextElement()) {
                        delay(1)
                        seen += user()
                    }
                    seen += user()
                    delay(1)
                    seen += user()
                }
                seen += user()
            }
            assertThat(seen).containsExactly("inner", "middle", "middle", "outer")
        }
    }

    @Test
    fun `a caller without the element does not keep the scope of a block that suspended`() {
        for (dispatcher in dispatchers) {
            val after =
                runBlocking(dispatcher) {
                    withContext(scopeOf("ada").asContextElement()) { delay(1) }
                    Scope.current()
                }
            assertThat(after).isSameAs(Scope.global())
        }
    }

    @Test
    fun `a flow emits in one scope and is collected in another`() {
        for (dispatcher in dispatchers) {
            val seen =
                runBlocking(dispatcher + scopeOf("collector").asContextElement()) {
                    flow { repeat(2) { emit(user()).also { delay(1) } } }
                        .flowOn(scopeOf("emitter").asContextElement())
                        .map { emitter -> delay(1).let { "$emitter to ${user()}" } }
                        .toList() + user()
                }
            assertThat(seen)
                .containsExactly("emitter to collector", "emitter to collector", "collector")
            assertThat(runBlocking(dispatcher) { Scope.current() }).isSameAs(Scope.global())
        }
    }

    @Test
    fun `a flow with a dispatcher of its own needs no element around it`() {
        val seen = runBlocking {
            flow { repeat(2) { delay(1).also { emit(user()) } } }
                .flowOn(oneThread + scopeOf("emitter").asContextElement())
                .map { it to Scope.current() }
                .toList()
        }
        assertThat(seen).hasSize(2).containsOnly("emitter" to Scope.global())
        assertThat(runBlocking(oneThread) { Scope.current() }).isSameAs(Scope.global())
    }

    @Test
    fun `blocking code inside a coroutine can enter a scope and start another coroutine`() {
        val seen =
            runBlocking(scopeOf("outer").asContextElement()) {
                scopeOf("blocking").call {
                    listOf(runBlocking(scopeOf("inner").asContextElement()) { user() }, user())
                } + user()
            }
        assertThat(seen).containsExactly("inner", "blocking", "outer")
    }

    @Test
    fun `a cancelled coroutine cleans up in its scope`() {
        var seen = ""
        runBlocking {
            launch(scopeOf("ada").asContextElement(), CoroutineStart.UNDISPATCHED) {
                    try {
                        awaitCancellation()
                    } finally {
                        seen = user()
                    }
                }
                .cancelAndJoin()
        }
        assertThat(seen).isEqualTo("ada")
    }

    @Test
    fun `a coroutine that outlives its scope resumes and finds it closed`() {
        val scope = scopeOf("ada")
        val closed = CompletableDeferred<Unit>()
        val failure = runBlocking {
            val late =
                async(oneThread + scope.asContextElement(), CoroutineStart.UNDISPATCHED) {
                    closed.await()
                    runCatching { user() }.exceptionOrNull()
                }
            scope.close()
            closed.complete(Unit)
            late.await()
        }

        assertThat((failure as InjectionException).code()).isEqualTo(ErrorCode.CLOSED)
        assertThat(failure).hasMessageContaining("ada")
        assertThat(runBlocking(oneThread) { Scope.current() }).isSameAs(Scope.global())
    }
}
