<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.claylight.claylight</id>
  <metadata_license>CC0-1.0</metadata_license>
  <name>Claylight</name>
  <summary>View sculpts with matcaps and bake their light</summary>
  <description>
    <p>
      Claylight opens high-poly sculpts and shows them with two-layer matcaps, whose diffuse and specular layers can be
      tinted apart.
    </p>
    <ul>
      <li>Reads OBJ with ZBrush polypaint, PLY, STL, glTF and FBX</li>
      <li>Keeps a searchable, tagged library of matcaps</li>
      <li>Bakes new matcaps from lights, skies and scenes</li>
      <li>Bakes ambient occlusion and bounced light into vertex colours, keeping the mesh intact</li>
    </ul>
  </description>
  <launchable type="desktop-id">claylight.desktop</launchable>
  <provides>
    <binary>claylight</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
