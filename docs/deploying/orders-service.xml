<!-- A Windows service, through WinSW. Put WinSW beside this file as orders-service.exe, and run
     orders-service.exe install. The build is in C:\Apps\Orders. -->
<service>
  <id>orders</id>
  <name>Order desk</name>
  <description>Serves the order desk to browsers.</description>
  <executable>C:\Program Files\nodejs\node.exe</executable>
  <arguments>C:\Apps\Orders\server.js</arguments>
  <workingdirectory>C:\ProgramData\Orders</workingdirectory>
  <env name="PB2TS_DATA_FOLDER" value="C:\ProgramData\Orders" />
  <!-- WinSW stops a program with Ctrl+C, which then has to let users finish. -->
  <env name="PB2TS_DRAIN_ON_INTERRUPT" value="true" />
  <stoptimeout>330 sec</stoptimeout>
  <stopparentprocessfirst>true</stopparentprocessfirst>
  <onfailure action="restart" delay="5 sec" />
  <log mode="roll-by-size" />
</service>
