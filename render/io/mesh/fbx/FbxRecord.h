#pragma once

#include "render/io/stream/BlockWriter.h"

namespace claylight {

inline constexpr int32_t fbxVersion = 7400;

/// A record in the tree of a binary FBX file. An array is not held, but made while it is written.
class FbxRecord {
public:
    /// Properties are int32_t, int64_t, double, or text as QByteArray or a literal.
    template <typename... Properties>
    explicit FbxRecord(const char* name, const Properties&... properties)
        : m_name(name)
    {
        (put(properties), ...);
    }

    template <typename... Properties>
    FbxRecord& add(const char* name, const Properties&... properties)
    {
        return add(FbxRecord(name, properties...));
    }
    /// Returns this record, not the child.
    FbxRecord& add(FbxRecord child);

    /// Adds a child that holds `numbers` int32_t or doubles, which `fill` gives in `records` steps.
    template <typename Number>
    FbxRecord& addArray(const char* name, size_t numbers, size_t records, BlockWriter::Fill fill)
    {
        FbxRecord child(name);
        child.m_arrayBytes = numbers * sizeof(Number);
        child.m_arrayRecords = records;
        child.m_fill = std::move(fill);
        child.putTagged(std::is_same_v<Number, double> ? 'd' : 'i',
                        std::array{uint32_t(numbers), 0u, uint32_t(child.m_arrayBytes)});
        return add(std::move(child));
    }

    /// Writes this record's children as a whole file. Throws Error or Cancelled.
    void writeAsFile(const QString& path, const Progress& progress) const;

private:
    template <typename T>
    void putTagged(char tag, const T& value)
    {
        m_properties.append(tag).append(reinterpret_cast<const char*>(&value), sizeof(T));
        ++m_propertyCount;
    }
    void put(int32_t value) { putTagged('I', value); }
    void put(int64_t value) { putTagged('L', value); }
    void put(double value) { putTagged('D', value); }
    void put(const QByteArray& text, char tag = 'S');

    bool hasEndMark() const { return !m_children.empty() || m_propertyCount == 0; }
    size_t size() const;
    size_t arrayRecords() const;
    void write(BlockWriter& file, size_t& offset) const;

    QByteArray m_name;
    QByteArray m_properties;
    uint32_t m_propertyCount = 0;
    size_t m_arrayBytes = 0;
    size_t m_arrayRecords = 0;
    BlockWriter::Fill m_fill;
    std::vector<FbxRecord> m_children;
};

}  // namespace claylight
