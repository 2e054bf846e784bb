#include "render/io/mesh/fbx/FbxRecord.h"

#include "render/io/mesh/fbx/FbxTree.h"

namespace claylight {
namespace {

/// Three counts and the length of the name. All zero, it ends a list of records.
constexpr size_t headSize = 13;

// Autodesk's reader wants a file's id, time and closing id to belong together. This set is the format's usual one.
constexpr auto fileId = "28b32aebb624ccc2bfc8b02aa92bfcf1";
constexpr auto creationTime = "1970-01-01 10:00:00:000";
constexpr auto closingId = "fabcab09d0c8d466b176fb831cf7267e";
constexpr auto closingMagic = "f85a8c6adef5d97eece90ce3758f290b";

}  // namespace

FbxRecord& FbxRecord::add(FbxRecord child)
{
    m_children.push_back(std::move(child));
    return *this;
}

void FbxRecord::put(const QByteArray& text, char tag)
{
    putTagged(tag, uint32_t(text.size()));
    m_properties += text;
}

size_t FbxRecord::size() const
{
    size_t total = headSize * (1 + hasEndMark()) + size_t(m_name.size() + m_properties.size()) + m_arrayBytes;
    for (const FbxRecord& child : m_children)
        total += child.size();
    return total;
}

size_t FbxRecord::arrayRecords() const
{
    size_t total = m_arrayRecords;
    for (const FbxRecord& child : m_children)
        total += child.arrayRecords();
    return total;
}

void FbxRecord::write(BlockWriter& file, size_t& offset) const
{
    const size_t end = offset + size();
    Bytes head;
    head.binary(std::array{uint32_t(end), m_propertyCount, uint32_t(size_t(m_properties.size()) + m_arrayBytes)});
    head.binary(uint8_t(m_name.size()));
    head.text((m_name + m_properties).toStdString());
    file.write(head.view());
    if (m_fill)
        file.writeBlocks(m_arrayRecords, m_fill);
    offset += size_t(head.view().size()) + m_arrayBytes;
    for (const FbxRecord& child : m_children)
        child.write(file, offset);
    if (hasEndMark())
        file.write(QByteArray(headSize, 0));
    offset = end;
}

void FbxRecord::writeAsFile(const QString& path, const Progress& progress) const
{
    if (size() > std::numeric_limits<uint32_t>::max() - 1024)
        throw Error(path, Text::tr("an FBX 7.4 file cannot hold more than 4 GB. Export as PLY or OBJ"));
    const QByteArray version(reinterpret_cast<const char*>(&fbxVersion), sizeof(fbxVersion));
    FbxRecord id("FileId");
    id.put(QByteArray::fromHex(fileId), 'R');

    BlockWriter file(path, arrayRecords(), progress);
    file.write(QByteArray().append(fbxMagic) + version);
    size_t offset = fbxMagic.size() + sizeof(fbxVersion);
    for (const FbxRecord& child : m_children) {
        child.write(file, offset);
        if (&child == &m_children.front()) {
            id.write(file, offset);
            FbxRecord("CreationTime", creationTime).write(file, offset);
        }
    }
    QByteArray footer = QByteArray(headSize, 0) + QByteArray::fromHex(closingId) + QByteArray(4, 0);
    footer.append(16 - (qsizetype(offset) + footer.size()) % 16, 0);
    file.write(footer + version + QByteArray(120, 0) + QByteArray::fromHex(closingMagic));
    file.commit();
}

}  // namespace claylight
