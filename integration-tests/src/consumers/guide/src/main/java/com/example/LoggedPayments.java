package com.example;

import dev.weft.Component;

@Component
class LoggedPayments implements Payments {
  @Override
  public void charge(Customer customer, int cents) {
    System.out.println("Charging " + customer.name() + " " + cents + " cents");
  }
}
