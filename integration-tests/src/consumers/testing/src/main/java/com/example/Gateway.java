package com.example;

interface Gateway {
  String charge();
}
