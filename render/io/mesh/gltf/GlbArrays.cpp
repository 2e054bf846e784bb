#include "render/io/mesh/gltf/GlbArrays.h"

#include "render/base/Error.h"

#include <QJsonDocument>

namespace claylight {

size_t GlbArrays::addBytes(size_t bytes, size_t records, BlockWriter::Fill fill)
{
    m_fills.emplace_back(records, std::move(fill));
    m_records += records;
    const size_t padding = -bytes & 3;
    if (padding > 0)
        m_fills.emplace_back(padding, eachRecord([](size_t, Bytes& out) { out.binary('\0'); }));
    return std::exchange(m_size, m_size + bytes + padding);
}

QJsonObject GlbArrays::addColors(size_t count, const std::function<glm::vec4(size_t)>& color,
                                 const ColorEncoder& encoder)
{
    const auto numbers = [color, encoder](size_t i) { return encoder.numbers(color(i)); };
    if (encoder.encoding != ColorEncoding::Float && !encoder.needsFloats) {
        const auto shorts = [=](size_t i) { return glm::vec<4, uint16_t>(glm::dvec4(numbers(i)) * 65535.0 + 0.5); };
        return {{"COLOR_0", addAttribute(count, shorts, {{"normalized", true}})}};
    }
    const auto clamped = [=](size_t i) { return glm::min(numbers(i), 1.0f); };
    QJsonObject attributes{{"COLOR_0", addAttribute(count, clamped)}};
    for (size_t i = 0; i < count; ++i) {
        if (numbers(i) != clamped(i)) {
            attributes[gltf::unclampedColors] = addAttribute(count, numbers);
            break;
        }
    }
    return attributes;
}

void GlbArrays::write(QJsonObject root, const QString& path, const Progress& progress) const
{
    QJsonArray buffers = root["buffers"].toArray();
    buffers.prepend(QJsonObject{{"byteLength", qint64(m_size)}});
    root["buffers"] = buffers;
    root["accessors"] = accessors;
    root["bufferViews"] = views;
    QByteArray json = QJsonDocument(root).toJson(QJsonDocument::Compact);
    json.append(-json.size() & 3, ' ');
    const size_t total = 28 + size_t(json.size()) + m_size;
    if (total > std::numeric_limits<uint32_t>::max())
        throw Error(path, Text::tr("a GLB file cannot hold more than 4 GB. Export as PLY or OBJ"));
    Bytes head;
    head.text("glTF");
    head.binary(std::array{2u, uint32_t(total), uint32_t(json.size())});
    head.text("JSON" + json.toStdString());
    head.binary(uint32_t(m_size));
    head.binary("BIN");
    BlockWriter file(path, m_records, progress);
    file.write(head.view());
    for (const auto& [count, fill] : m_fills)
        file.writeBlocks(count, fill);
    file.commit();
}

}  // namespace claylight
