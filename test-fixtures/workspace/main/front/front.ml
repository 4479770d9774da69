module Page = Page
module Same = Shop_core.Count
include Hidden
