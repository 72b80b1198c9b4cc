<!-- Orbeon's own defaults, but for three documented settings. -->
<properties xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xi="http://www.w3.org/2001/XInclude">
  <xi:include href="oxf:/config/properties-internal.xml"/>
  <xi:include href="oxf:/config/properties-base.xml"/>
  <xi:include href="oxf:/config/properties-xforms.xml"/>

  <!-- The controls of a case that is not selected are not relevant, as XForms 1.1 has it. -->
  <property as="xs:boolean" name="oxf.xforms.xforms11-switch" value="true"/>
  <!-- Orbeon sends a GET that replaces the page itself, and does not leave it to a browser. -->
  <property as="xs:boolean" name="oxf.xforms.optimize-get-all" value="false"/>
  <!-- No path on the form's own host is served from within Orbeon. -->
  <property as="xs:string" name="oxf.http.internal-paths" value="(?!)"/>
</properties>
