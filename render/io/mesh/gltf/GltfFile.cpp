#include "render/io/mesh/gltf/GltfFile.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QtEndian>

namespace claylight {
namespace {

struct Json {
    QByteArray text;
    size_t offset = 0;
};

Json readGlbChunks(GltfFile& file)
{
    const ByteSource& source = file.source;
    const auto cutShort = [&] { source.failAtByte(source.size(), Text::tr("the file is cut short")); };
    if (source.size() < 20)
        cutShort();
    Json json;
    for (size_t at = 12; at < source.size() && file.binarySize == 0;) {
        const QByteArray head = source.bytes(at, 8);
        if (head.size() < 8)
            break;
        const size_t size = qFromLittleEndian<uint32_t>(head.constData());
        at += 8;
        if (size > source.size() - at)
            cutShort();
        if (head.endsWith("JSON")) {
            json = {source.bytes(at, size).replace('\0', ' '), at};
        } else if (head.contains("BIN")) {
            file.binaryOffset = at;
            file.binarySize = size;
        }
        at += size;
    }
    const size_t stated = qFromLittleEndian<uint32_t>(source.bytes(8, 4).constData());
    if (json.text.isEmpty() || (file.binarySize == 0 && stated > source.size()))
        cutShort();
    return json;
}

QStringList unknownAmong(const QJsonValue& names)
{
    static const QRegularExpression known(
        "^(KHR_mesh_quantization|EXT_meshopt_compression|KHR_draco_mesh_compression|EXT_mesh_gpu_instancing"
        "|FB_ngon_encoding|KHR_node_visibility)$|^[A-Z]+_(materials|texture|lights|techniques?|animation|xmp)(_|$)");
    QStringList unknown;
    for (const auto& name : names.toArray()) {
        if (!known.match(name.toString()).hasMatch())
            unknown << name.toString();
    }
    return unknown;
}

}  // namespace

QJsonObject GltfFile::entry(const char* list, const QJsonValue& index) const
{
    const QJsonValue found = root[QLatin1String(list)].toArray().at(index.toInt(-1));
    if (!found.isObject())
        source.fail(Text::tr("index %1 into '%2' is out of range").arg(index.toInt(-1)).arg(list));
    return found.toObject();
}

bool GltfFile::usesDraco() const
{
    for (const auto& mesh : root["meshes"].toArray()) {
        for (const auto& primitive : QJsonValue(mesh)["primitives"].toArray()) {
            if (QJsonValue(primitive)["extensions"]["KHR_draco_mesh_compression"].isObject())
                return true;
        }
    }
    return false;
}

std::optional<GltfFile> openGltf(const ByteSource& source)
{
    if (source.bytes(0, 5) == "glTF\1")
        source.fail(Text::tr("binary glTF 1 is too old. Export it again as glTF 2"));
    const bool binary = source.bytes(0, 5) == "glTF\2";
    if (!binary && !source.name().endsWith(".gltf", Qt::CaseInsensitive))
        return std::nullopt;
    GltfFile file{binary ? source : source.asUtf8(), {}};
    const Json json = binary ? readGlbChunks(file) : Json{file.source.bytes(0, file.source.size())};
    QJsonParseError problem;
    file.root = QJsonDocument::fromJson(json.text, &problem).object();
    if (problem.error != QJsonParseError::NoError)
        file.source.failAtByte(json.offset + size_t(problem.offset),
                               Text::tr("its JSON is damaged or cut short: %1").arg(problem.errorString()));
    if (!binary && !file.root.value("asset")["version"].toVariant().toString().startsWith('2'))
        return std::nullopt;
    if (const QStringList unknown = unknownAmong(file.root.value("extensionsRequired")); !unknown.isEmpty())
        source.fail(Text::tr("needs the glTF extension %1, which Claylight does not read. Export it without")
                        .arg(unknown.first()));
    return file;
}

QStringList unknownExtensions(const GltfFile& file)
{
    return unknownAmong(file.root["extensionsUsed"]);
}

}  // namespace claylight
