named <- Sys.getenv("FOREWARN_TOOL")
Sys.setenv(FOREWARN_TOOL = tempfile())
expect_error(trace(data.frame(), "a"), "dotnet tool install", class = "forewarn_tool_error")
Sys.setenv(FOREWARN_TOOL = named)
