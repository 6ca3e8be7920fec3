<aspectj>
  <weaver options="-nowarn -Xlint:ignore">
    <include within="dev.weft.benchmarks.micro.ConfiguredCheckout"/>
    <include within="org.springframework.beans.factory.aspectj.*"/>
  </weaver>
</aspectj>
