shop:
  currency: EUR
server:
  address: 127.0.0.1
  port: 0
spring:
  main:
    banner-mode: "off"
logging:
  level:
    org: error
