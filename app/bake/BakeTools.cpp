#include "app/bake/BakeTools.h"

#include "app/Workbench.h"
#include "app/bake/BakeStudio.h"
#include "app/bake/ColorLayers.h"
#include "app/bake/LayerStack.h"
#include "app/bake/VertexBaker.h"
#include "app/export/Exporter.h"
#include "widgets/bake/LayerPanel.h"
#include "widgets/bake/VertexPage.h"

namespace claylight {

BakeTools addBakeTools(Workbench& workbench, const LoadOptions& loadOptions)
{
    auto* studio = new BakeStudio(workbench);
    auto* page = new VertexPage;
    studio->setPage(BakePage::Vertex, page);
    new ColorLayers(workbench, page->layers());
    auto& baker = *new VertexBaker(workbench, *studio, *page);
    new LayerStack(workbench, baker);
    auto* files = new Exporter(workbench, baker, loadOptions);
    QObject::connect(&page->layers(), &LayerPanel::exportRequested, files, &Exporter::exportMesh);
    return {*studio, *files};
}

}  // namespace claylight
