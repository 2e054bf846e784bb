#pragma once

#include <QByteArray>

#include <optional>
#include <vector>

namespace claylight::test {

struct Zipped {
    QByteArray name;
    QByteArray bytes{};
    /// In place of the true size.
    std::optional<uint32_t> statedSize{};
};

/// Deflated.
QByteArray zipOf(const std::vector<Zipped>& entries);

}  // namespace claylight::test
