#include "app/bake/BakeTools.h"

#include "app/Workbench.h"
#include "app/bake/BakeFiles.h"
#include "app/bake/BakeStudio.h"
#include "app/bake/ColorLayers.h"
#include "app/bake/VertexBaker.h"
#include "render/bake/Setup.h"
#include "widgets/bake/LayerPanel.h"
#include "widgets/bake/VertexPage.h"

namespace claylight {

void addBakeTools(Workbench& workbench)
{
    auto* studio = new BakeStudio(workbench);
    auto* page = new VertexPage;
    studio->setPage(BakePage::Vertex, page);
    auto* layers = new ColorLayers(workbench, page->layers());
    auto* baker = new VertexBaker(workbench, *studio, *page, *layers);
    auto* files = new BakeFiles(workbench, *studio, *baker, *layers);
    QObject::connect(&page->layers(), &LayerPanel::exportRequested, files, &BakeFiles::exportMesh);
    QObject::connect(&workbench, &Workbench::setupOpened, baker, [studio, baker](const Setup& setup) {
        studio->setLighting(setup.lighting);
        baker->setSettings(setup.bake);
    });
}

}  // namespace claylight
