#include "render/export/Formats.h"

#include "render/base/Error.h"

#include <QFileInfo>

namespace claylight {

FormatFacts factsOf(MeshFormat format)
{
    using enum MeshFeature;
    switch (format) {
    case MeshFormat::Ply:
        return {writePly,
                Text::tr("Quick and small. Keeps vertex order, polygons and UVs."),
                {Parts, Polygroups, Materials, HardEdges}};
    case MeshFormat::Obj:
        return {writeObj, Text::tr("Keeps vertex order, polygons, UVs, groups and materials."), {FaceColors}};
    case MeshFormat::Glb:
        return {.write = writeGlb,
                .note = Text::tr("For game engines and the web. Polygons become triangles."),
                .lacks = {Polygons, SharedVertices, Polygroups},
                .usualEncoding = ColorEncoding::Linear,
                .multipliesMaterials = true};
    case MeshFormat::Fbx:
        return {writeFbx, Text::tr("For Maya and game engines. Keeps polygons, UVs and hard edges."), {Polygroups}};
    case MeshFormat::ThreeMf:
        return {.write = write3mf,
                .note = Text::tr("For printing, with colours and units."),
                .lacks = {Alpha, Polygons, Polygroups, Uvs, Normals},
                .multipliesMaterials = true,
                .isForPrinting = true};
    case MeshFormat::Stl:
        break;
    }
    return {.write = writeStl,
            .note = Text::tr("For printing, with the shape alone."),
            .lacks = {Colors, Polygons, Parts, Polygroups, Materials, Uvs, Normals},
            .isForPrinting = true};
}

MeshFormat formatOfPath(const QString& path)
{
    if (const std::optional<MeshFormat> format = valueNamed(meshFormatNames, QFileInfo(path).suffix()))
        return *format;
    throw Error(path, Text::tr("the name must end in .ply, .obj, .glb, .fbx, .3mf or .stl"));
}

QStringList exportSuffixes()
{
    return listNames(meshFormatNames).split('|');
}

}  // namespace claylight
