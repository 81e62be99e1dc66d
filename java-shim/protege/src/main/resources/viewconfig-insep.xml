<?xml version="1.0" encoding="UTF-8"?>
<layout>
  <VSNode splits="0.27 0.73">
    <HSNode splits="0.6 0.4">
      <CNode>
        <Component label="Class hierarchy">
          <Property id="pluginId" value="org.protege.editor.owl.OWLAssertedClassHierarchy"/>
        </Component>
      </CNode>
      <CNode>
        <Component label="Object property hierarchy">
          <Property id="pluginId" value="org.protege.editor.owl.OWLObjectPropertyTree"/>
        </Component>
      </CNode>
    </HSNode>
    <CNode>
      <Component label="Query inseparability">
        <Property id="pluginId" value="org.insep.protege.Comparison"/>
      </Component>
    </CNode>
  </VSNode>
</layout>
