"""One small graph in each format, as its usual writers spell it: Ann -2.5- Bob -7- Cy, and Ann -1- Cy."""

import io

from igraph_dyncut._files import ReadOptions, read_graph

NAMED = {("Ann", "Bob"): 2.5, ("Bob", "Cy"): 7, ("Ann", "Cy"): 1}
NUMBERED = {("1", "2"): 2.5, ("2", "3"): 7, ("1", "3"): 1}

GEPHI_GML = """graph
[
  Creator "Gephi"
  directed 0
  node [ id n0 label "Ann" graphics [ x -1.5 y 2.0 fill "#999999" ] ]
  node [ id n1 label "Bob" ]
  node [ id "n2" label "Cy" ]
  edge [ id 0 source n0 target n1 value 2.5 directed 0 ]
  edge [ id 1 source n1 target n2 value 7.0 directed 0 ]
  edge [ id 2 source n0 target n2 value 1.0 directed 0 ]
]
"""
YED_GML = """Creator\t"yFiles"
Version\t"2.18"
graph
[
\thierarchic\t1
\tlabel\t""
\tdirected\t1
\tnode [ id 0 label "Ann" LabelGraphics [ text "Ann" ] ]
\tnode [ id 1 label "Team" isGroup 1 ]
\tnode [ id 2 label "Bob" gid 1 ]
\tnode [ id 3 label "Cy" gid 1 ]
\t# the links
\tedge [ source 0 target 2 weight 25.E-1 graphics [ Line [ point [ x 1 y 2 ] point [ x 3 y 4 ] ] ] ]
\tedge [ source 2 target 3 weight "7" ]
\tedge [ source 3 target 0 weight 1 ]
]
"""
YED_GRAPHML = """<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="d6" yfiles.type="nodegraphics"/>
<key for="edge" id="d8" yfiles.type="edgegraphics"/>
<key attr.name="weight" attr.type="double" for="edge" id="d7"><default>1</default></key>
<graph edgedefault="directed" id="G">
 <node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
 <node id="n1" yfiles.foldertype="group">
  <graph edgedefault="directed" id="n1:">
   <node id="n1::n0"><data key="d6"><y:ShapeNode><y:NodeLabel>Bob</y:NodeLabel></y:ShapeNode></data></node>
   <node id="n1::n1"><data key="d6"><y:ShapeNode><y:NodeLabel>Cy</y:NodeLabel></y:ShapeNode></data></node>
   <edge source="n1::n0" target="n1::n1"><data key="d7">7</data></edge>
  </graph>
 </node>
 <edge source="n0" target="n1::n0"><data key="d7"><![CDATA[2.5]]></data>
  <data key="d8"><y:PolyLineEdge><y:EdgeLabel>40</y:EdgeLabel></y:PolyLineEdge></data></edge>
 <edge source="n0" target="n1::n1"/>
</graph></graphml>
"""
PAJEK = '% a remark\n*Network x\n*Vertices 3\n1 "Ann" 0.1 0.2\n2 Bob\n3 "Cy"\n\n*Edges\n1 2 2.5 c Red\n\n2 3 7\n1 3\n'
MTX = "%%MatrixMarket matrix coordinate real symmetric\n% a remark\n3 3 3\n2 1 +2.5\n3 2 7\n3 1 1e0\n"
DIMACS = "c a remark\np max 3 3\nn 1 s\nn 3 t\na 1 2 2.5\na 2 3 7\na 1 3 1\n"
METIS = "% a remark\n3 3 001\n2 2.5 3 1\n1 2.5 3 7\n2 7 1 1\n"
TNTP = """<NUMBER OF NODES> 3
<NUMBER OF LINKS> 4
<END OF METADATA>

~\tInit node\tTerm node\tLength\tCapacity (veh/h)\t;
\t1\t2\t9\t2.5\t;
\t2\t3\t9\t3\t;
\t3\t2\t9\t4\t;
\t3\t1\t9\t1;
"""
JSON = """{"directed": false, "nodes": [{"id": "Ann"}, {"id": "Bob"}, {"id": "Cy"}], "links": [
{"source": "Ann", "target": "Bob", "weight": 2.5}, {"source": "Bob", "target": "Cy", "weight": 7},
{"source": "Ann", "target": "Cy", "weight": 1}]}"""

# Each is known by its content alone. The first word is its name for --format.
SAMPLES = {
    "gml Gephi": (GEPHI_GML, NAMED),
    "gml on one line": ('Creator "x" ' + GEPHI_GML.replace("\n", " "), NAMED),
    "gml below many comments": ("# a remark\n" * 8000 + GEPHI_GML, NAMED),
    "gml yEd": (YED_GML, NAMED),
    "graphml yEd": (YED_GRAPHML, NAMED),
    "pajek": (PAJEK, NAMED),
    "pajek project": (PAJEK + "*Partition teams\n*Vertices 3\n1\n1\n2\n", NAMED),
    "pajek relations": ('*Vertices 3\n*Arcs :1 "likes"\n1 2 2.5\n*Edges\n2: 2 3 7\n*Edgeslist\n1 3\n', NUMBERED),
    "pajek matrix": ("*vertices 3\n*matrix\n0 2.5 1\n2.5 0 7\n1 7 0\n", NUMBERED),
    "mtx": (MTX, NUMBERED),
    "mtx array": ("%%MatrixMarket matrix array real symmetric\n3 3\n0\n2.5\n1\n0\n7\n0\n", NUMBERED),
    "dimacs": (DIMACS, NUMBERED),
    "dimacs min": ("p min 3 3\nn 1 4\na 1 2 0 2.5 9\na 2 3 0 7 9\na 1 3 0 1 9\n", NUMBERED),
    "dimacs edge": ("p edge 3 3\ne 1 2 2.5\ne 2 3 7\ne 1 3 1\n", NUMBERED),
    "metis": (METIS, NUMBERED),
    "metis vertex weights": ("3 3 11 2\n9 9 2 2.5 3 1\n9 9 1 2.5 3 7\n9 9 2 7 1 1\n", NUMBERED),
    "tntp": (TNTP, NUMBERED),
    "lgl": ("# Ann\nBob 2.5\nCy\n# Bob\nCy 7\n", NAMED),
    "json": (JSON, NAMED),
    "json D3": (
        '{"nodes": [{"name": "Ann"}, {"name": "Bob"}, {"name": "Cy"}], "links": [{"source": 0, "target": 1, '
        '"value": 2.5}, {"source": 1, "target": 2, "value": 7}, {"source": 0, "target": 2, "value": 1}]}',
        NAMED,
    ),
    "json graphology": (
        '{"nodes": [{"key": "Ann"}, {"key": "Bob"}, {"key": "Cy"}], "edges": ['
        '{"source": "Ann", "target": "Bob", "attributes": {"weight": 2.5}}, '
        '{"source": "Bob", "target": "Cy", "attributes": {"weight": 7}}, '
        '{"source": "Ann", "target": "Cy", "attributes": {"weight": 1}}]}',
        NAMED,
    ),
    "networkx": ("Ann Bob {'weight': np.float64(2.5)}\nBob Cy {'é': 'x', 'weight': 7}\nAnn Cy {'weight': 1}\n", NAMED),
}


def read(content, name=None, choices=None, **options):
    stream = io.BytesIO(content if isinstance(content, bytes) else content.encode())
    stream.name = name or "input"
    return read_graph(stream, ReadOptions(**options), **(choices or {}))


def by_names(graph):
    return {tuple(sorted((graph.names[u], graph.names[v]))): capacity for u, v, capacity in graph.edges}
