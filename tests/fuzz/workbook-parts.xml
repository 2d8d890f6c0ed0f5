<all><Relationship Id="a" Type="x/worksheet" Target="a.xml"/><Relationship Type="x/styles" Target="/s"/>
<Relationship Type="x/sharedStrings" Target="t"/><workbookPr date1904="1"/><sheet name="a" r:id="a" state="hidden"/>
<si><r><t>LIS</t></r><rPh><t>x</t></rPh></si><numFmt numFmtId="164" formatCode="[$-409]h:mm\ &quot;h&quot;;@"/>
<numFmt numFmtId="165" formatCode="0000"/><cellXfs><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
<row r="2"><c r="B2" t="s"><v>0</v></c><c s="0"><v>43548</v></c><c r="E2" s="1"><v>0.3</v></c><c s="2"><v>712</v></c></row>
<row><c t="inlineStr"><is><t>a, "b"</t></is></c><c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c></row></all>
