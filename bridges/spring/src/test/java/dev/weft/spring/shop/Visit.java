package dev.weft.spring.shop;

class Visit {
  private final String user;

  Visit(String user) {
    this.user = user;
  }

  String user() {
    return user;
  }
}
