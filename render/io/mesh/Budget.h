#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

/// Instances and compression let a small file describe more than any machine holds. A reader may make, or work through,
/// a thousand times what it has read, and ReadOptions::allowance on top.
class Budget {
public:
    Budget(const ByteSource& source, const ReadOptions& options, Progress progress)
        : m_name(source.name())
        , m_progress(std::move(progress))
        , m_left(double(options.allowance))
    {
        allowFor(source.size());
    }

    void allowFor(size_t bytesRead) { m_left += 1000 * double(bytesRead); }
    /// Call before doing the work. Throws Error or Cancelled.
    void spend(double bytes)
    {
        m_progress.check();
        if (m_left -= bytes; m_left < 0)
            throw Error(m_name, Text::tr("its instances or packed data come to more than a thousand times its size, "
                                         "and 2 GB; a count in it is probably damaged"));
    }
    /// For one step through a tree of nodes.
    void spendOnNode() { spend(2000); }

private:
    QString m_name;
    Progress m_progress;
    double m_left;
};

}  // namespace claylight
