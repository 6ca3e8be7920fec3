package com.example;

record Customer(String name) {}
