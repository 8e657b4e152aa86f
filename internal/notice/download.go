package notice

// This file has the faults and warnings of downloads.

func DownloadBadURL(cause error) Message {
	return say("download_bad_url", "not a web address: %s", "不是网址：%s", cause)
}

func DownloadNotSecure() Message {
	return say("download_not_secure",
		"the address must start with https:// (plain http is for this computer only)",
		"网址必须以 https:// 开头（普通 http 只能用于本机）")
}

func DownloadNoCache(cause error) Message {
	return say("download_no_cache",
		"no folder for downloads; name one with --cache-dir: %s",
		"没有存放下载文件的文件夹；请用 --cache-dir 指定：%s", cause)
}

func DownloadBadCache(cause error) Message {
	return say("download_bad_cache",
		"cannot keep downloads; name another folder with --cache-dir: %s",
		"无法保存下载的文件；请用 --cache-dir 指定其他文件夹：%s", cause)
}

func DownloadBadTemplate() Message {
	return say("download_bad_template",
		"the address of the tiles needs {tile}, or {lat} and {lon}, and nothing else in braces",
		"图幅的网址必须含有 {tile}，或同时含有 {lat} 和 {lon}，且花括号中不能有其他内容")
}

func DownloadFailed(url string, cause error) Message {
	return say("download_failed", "cannot download %s: %s", "无法下载 %s：%s", url, cause)
}

func DownloadUsesCopy(url string, cause error, date string) Message {
	return say("download_uses_copy", "cannot download %s (%v); using the copy from %s", "无法下载 %s（%v）；改用 %s 的副本", url, cause, date)
}

// The entries below are causes of [DownloadFailed].

func DownloadNotFound() Message {
	return say("download_not_found", "the server has no such file", "服务器上没有此文件")
}

func DownloadForbidden() Message {
	return say("download_forbidden", "the server answered 403 Forbidden", "服务器返回 403 Forbidden")
}

func DownloadAllForbidden() Message {
	return say("download_all_forbidden",
		"%s, and gave no other tile: check --dem-url, your access, and that the source covers this region",
		"%s，也没有提供其他图幅：请检查 --dem-url、访问权限，以及数据源是否覆盖本区域", DownloadForbidden())
}

func DownloadStalled() Message {
	return say("download_stalled", "the server stopped sending", "服务器停止了发送")
}

func DownloadTooManyRedirects() Message {
	return say("download_too_many_redirects", "too many redirects", "重定向次数过多")
}

func DownloadRedirectNotSecure(url string) Message {
	return say("download_redirect_not_secure", "the server redirects to %s, which is not https", "服务器重定向到 %s，而它不是 https 网址", url)
}

func DownloadStatus(status string) Message {
	return say("download_status", "the server answered %s", "服务器返回 %s", status)
}

func DownloadBrokeOff(bytes int64, cause error) Message {
	return say("download_broke_off", "it broke off after %d bytes: %s", "传输在 %d 字节后中断：%s", bytes, cause)
}

func DownloadBadContent() Message {
	return say("download_bad_content", "the server sent something else", "服务器发来的不是所需内容")
}

func DownloadWasInstead(content error) Message {
	return say("download_was_instead", "%s: %s", "%s：%s", DownloadBadContent(), content)
}

func DownloadPartial() Message {
	return say("download_partial", "only part of the file", "只有文件的一部分")
}
func DownloadEmpty() Message { return say("download_empty", "an empty file", "空文件") }

func DownloadWebPage() Message {
	return say("download_web_page", "a web page, not an OSM extract", "网页，不是 OSM 地图数据")
}

func DownloadNotOSM() Message {
	return say("download_not_osm", "a file that is not OSM XML or PBF", "不是 OSM XML 或 PBF 的文件")
}

func DownloadQueryFailed() Message {
	return say("download_query_failed", "word that the query failed", "查询失败的通知")
}

func DownloadRemark(remark string) Message {
	return say("download_remark", "%s: %.200q", "%s：%.200q", DownloadQueryFailed(), remark)
}
