#pragma once

#include "render/base/Math.h"

#include <QString>

#include <bit>
#include <functional>
#include <span>
#include <type_traits>
#include <vector>

namespace claylight {

// The bytes of a project's data files, and of the checksums that name them. docs/project-file.md has the layouts, which
// change only with the project's version.
//
// Each call names the type that is stored, and only numbers and records can be named. So a change to one of the
// program's own structs either leaves the files as they are, or does not compile.
static_assert(std::endian::native == std::endian::little);

/// The base of a struct that is a stored layout: numbers, with no padding.
struct Record { };

template <typename T>
concept Storable = std::is_arithmetic_v<T> || std::is_base_of_v<Record, T> || requires
{
    requires std::is_arithmetic_v<typename T::value_type> && T::length()
    <= 4;
};

class RecordWriter {
public:
    using Sink = std::function<void(const void* data, size_t bytes)>;

    explicit RecordWriter(Sink sink)
        : m_sink(std::move(sink))
    {
    }

    template <Storable T>
    void value(const std::type_identity_t<T>& one) const
    {
        m_sink(&one, sizeof(T));
    }

    /// Writes the values with no count before them.
    template <Storable T>
    void values(std::span<const std::type_identity_t<T>> all) const
    {
        m_sink(all.data(), all.size_bytes());
    }

    template <Storable T>
    void list(std::span<const std::type_identity_t<T>> all) const
    {
        value<uint64_t>(all.size());
        values<T>(all);
    }

    /// A count, and then what `write` makes of each.
    template <typename List, typename Write>
    void each(const List& all, const Write& write) const
    {
        value<uint64_t>(all.size());
        for (const auto& entry : all)
            write(entry);
    }

    void text(const QString& words) const { list<char16_t>({QStringView(words).utf16(), size_t(words.size())}); }

private:
    Sink m_sink;
};

/// Each call throws Error or Cancelled.
class RecordReader {
public:
    virtual ~RecordReader() = default;

    /// Refuses the file as damaged unless it is `sound`.
    virtual void require(bool sound) const = 0;

    template <Storable T>
    T value()
    {
        T one{};
        read(&one, sizeof(T));
        return one;
    }

    template <Storable T, typename Allocator>
    void list(std::vector<std::type_identity_t<T>, Allocator>& all)
    {
        all.resize(count(sizeof(T)));
        read(all.data(), all.size() * sizeof(T));
    }

    /// A count, and then so many of what `readOne` returns.
    template <typename Entry, typename Read>
    void each(std::vector<Entry>& all, const Read& readOne)
    {
        for (size_t left = count(sizeof(uint64_t)); left > 0; --left)
            all.push_back(readOne());
    }

    QString text()
    {
        std::vector<char16_t> units;
        list<char16_t>(units);
        return QStringView(units).toString();
    }

protected:
    virtual void read(void* data, size_t bytes) = 0;
    /// Reads the length of a list, and refuses one that the rest of the file cannot hold.
    virtual size_t count(size_t leastBytesEach) = 0;
};

}  // namespace claylight
