#pragma once

#include "app/Jobs.h"
#include "render/project/Looks.h"

namespace claylight {

class Document;
class Workbench;

/// Puts matcaps on the sculpt. A later choice cancels one that is still loading.
class MatcapChooser : public QObject {
    Q_OBJECT

public:
    explicit MatcapChooser(Workbench& workbench);

    /// Loads a file, a built-in or a library name in the background, and applies it as an undo step.
    void use(const QString& source, MatcapUse as = MatcapUse::Whole);
    void use(const MatcapPtr& matcap, MatcapUse as = MatcapUse::Whole);
    /// Applies a stored look, with no undo step; its matcaps follow once loaded, as loadLook gives them.
    void useLook(const StoredLook& stored);
    void stopLoading() { m_load = {}; }

private:
    Workbench& m_workbench;
    Document& m_document;
    Job m_load;
};

}  // namespace claylight
