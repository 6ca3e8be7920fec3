package com.example;

interface Payments {
  void charge(Customer customer, int cents);
}
