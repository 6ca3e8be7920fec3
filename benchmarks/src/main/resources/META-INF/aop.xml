<aspectj>
  <weaver options="-nowarn">
    <include within="dev.weft.benchmarks.micro.ConfiguredCheckout"/>
    <include within="org.springframework.beans.factory.aspectj.*"/>
  </weaver>
</aspectj>
