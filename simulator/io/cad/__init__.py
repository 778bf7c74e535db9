"""DXF drawings and STEP solids. Nothing here imports ezdxf or the CAD kernel until a file is read."""
