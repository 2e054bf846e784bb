#include "app/matcap/MatcapChooser.h"

#include "app/Workbench.h"
#include "render/matcap/ResolveMatcap.h"

namespace claylight {

MatcapChooser::MatcapChooser(Workbench& workbench)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_document(workbench.document())
{
}

void MatcapChooser::use(const QString& source, MatcapUse as)
{
    // This load cancels the one at start-up, if that is still running, so a failure must not leave no matcap at all.
    const auto fail = [this](const QString& message) {
        m_workbench.showError(message);
        if (!m_document.look().matcap)
            useLook({m_document.look(), {}, {}});
    };
    m_load = m_workbench.jobs().start(
        {tr("Loading the matcap"), fail}, [source](const Progress&) { return resolveMatcap(source); },
        [this, as](const MatcapPtr& matcap) { use(matcap, as); });
}

void MatcapChooser::use(const MatcapPtr& matcap, MatcapUse as)
{
    m_load = {};
    Look look = withMatcap(m_document.look(), matcap, as);
    look.show = showingMatcap(look.show);
    m_document.editLook(look, tr("Choose Matcap"));
    if (matcap && !matcap->warnings.isEmpty())
        m_workbench.showStatus(matcap->warnings.first());
}

void MatcapChooser::useLook(const StoredLook& stored)
{
    m_document.setLook(stored.look);
    m_load = m_workbench.jobs().start(
        {},
        [stored](const Progress&) {
            return loadLook(namedLook({{}, stored.matcap, stored.specularMatcap}));
        },
        [this](const LoadedLook& loaded) {
            m_document.amend([&](Project& project) {
                project.look.matcap = loaded.look.matcap;
                project.look.specularMatcap = loaded.look.specularMatcap;
            });
            if (!loaded.problems.isEmpty())
                m_workbench.showStatus(loaded.problems.first());
        });
}

}  // namespace claylight
