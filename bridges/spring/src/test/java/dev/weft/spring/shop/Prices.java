package dev.weft.spring.shop;

interface Prices {
  int of(String item);
}
