<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="Tab" point="org.protege.editor.core.application.WorkspaceTab">
    <label value="insep"/>
    <class value="org.protege.editor.owl.ui.OWLWorkspaceViewsTab"/>
    <editorKitId value="OWLEditorKit"/>
    <index value="X"/>
    <defaultViewConfigFileName value="viewconfig-insep.xml"/>
  </extension>

  <extension id="Comparison" point="org.protege.editor.core.application.ViewComponent">
    <label value="Query inseparability"/>
    <class value="org.insep.protege.ComparisonView"/>
    <headerColor value="@org.protege.ontologycolor"/>
    <category value="@org.protege.ontologycategory"/>
  </extension>

  <extension id="Preferences" point="org.protege.editor.core.application.preferencespanel">
    <label value="insep"/>
    <class value="org.insep.protege.SettingsPanel"/>
  </extension>
</plugin>
