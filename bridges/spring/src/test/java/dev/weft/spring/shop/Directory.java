package dev.weft.spring.shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Component(intercept = Transactional.class)
final class Directory {
  @Inject private EntityManager entities;

  long size() {
    return count();
  }

  @Transactional
  private long count() {
    entities.flush(); // It needs a transaction.
    return entities.createQuery("select count(*) from Customer", Long.class).getSingleResult();
  }
}
