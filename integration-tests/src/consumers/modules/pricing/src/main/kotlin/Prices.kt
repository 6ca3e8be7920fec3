package com.example.pricing

import dev.weft.Component
import dev.weft.Scope
import jakarta.inject.Inject
import jakarta.inject.Named

inline fun <reified T : Any> Scope.setting(key: String): T = get(T::class.java, key)

@Component
class Price {
    @Inject @Named("currency") lateinit var currency: String
}

class Tax {
    @Inject @Named("currency") lateinit var currency: String
}

fun price(scope: Scope): String {
    val rate = scope.setting<Int>("rate")
    val tax = Tax().also { scope.wire(it) }
    return "$rate ${Price().currency} and tax in ${tax.currency}"
}
