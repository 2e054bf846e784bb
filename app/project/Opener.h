#pragma once

#include "app/Jobs.h"
#include "render/project/file/OpenProject.h"

namespace claylight {

class MatcapChooser;
class Workbench;

enum class Opening {
    Replace,
    Add,
    /// A copy that was kept for recovery, which stands for the project that it is a copy of.
    Recover,
};

/// Opens meshes, projects and matcap images in the background, and asks where a project's missing meshes are, and
/// which of an archive's are wanted.
class Opener : public QObject {
    Q_OBJECT

public:
    Opener(Workbench& workbench, MatcapChooser& matcaps, LoadOptions loadOptions);

    void open(const QStringList& files, Opening opening = Opening::Replace);
    bool isOpening() const;
    /// How files are read, as the artist has chosen for this run.
    LoadOptions& loadOptions() { return m_loadOptions; }

Q_SIGNALS:
    /// The files have been read, and are now the document or part of it.
    void opened(const QStringList& files, claylight::Opening opening);
    void busyChanged();
    /// ZIPs of matcaps, which are for the library.
    void packsFound(const QStringList& files);

private:
    struct Request {
        QStringList files;
        Opening opening;
        OpenOptions options;
    };
    struct Result;

    static Result read(const Request& request, const Progress& progress);
    void start(const Request& request);
    void chooseEntries(Request request, const QString& archive, const QStringList& entries);
    void locate(Request request, const MissingMesh& missing);
    void adopt(const Request& request, Result result);

    Workbench& m_workbench;
    MatcapChooser& m_matcaps;
    LoadOptions m_loadOptions;
    std::list<Job> m_loads;
};

}  // namespace claylight
