// biome-ignore-all format: generated
// biome-ignore-all lint: generated
// Made from the OpenAPI document by `npm run sdk`. Do not edit.

export interface paths {
    "/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether this process is alive */
        get: operations["getHealth"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ready": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether Redis and a worker answer */
        get: operations["getReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/scrape": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Scrape one page */
        post: operations["scrape"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scrape": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Scrape one page */
        post: operations["scrapeV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/scrape/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a scrape's status and result */
        get: operations["getScrape"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scrape/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a scrape's status and result */
        get: operations["getScrapeV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/artifacts/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download a screenshot or a PDF */
        get: operations["getArtifact"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/batch/scrape": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Scrape a list of pages */
        post: operations["startBatch"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/batch/scrape": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Scrape a list of pages */
        post: operations["startBatchV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/crawl": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Start a crawl */
        post: operations["startCrawl"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/crawl": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Start a crawl */
        post: operations["startCrawlV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/crawl/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a crawl's status and documents */
        get: operations["getCrawl"];
        put?: never;
        post?: never;
        /** Cancel a crawl */
        delete: operations["cancelCrawl"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/crawl/{id}/errors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List what a crawl left out */
        get: operations["getCrawlErrors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/batch/scrape/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a batch's status and documents */
        get: operations["getBatch"];
        put?: never;
        post?: never;
        /** Cancel a batch */
        delete: operations["cancelBatch"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/batch/scrape/{id}/errors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List what a batch left out */
        get: operations["getBatchErrors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/crawl/active": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the running crawls */
        get: operations["listActiveCrawls"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/crawl/ongoing": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the running crawls */
        get: operations["listOngoingCrawls"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/crawl/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a crawl's status and documents */
        get: operations["getCrawlV1"];
        put?: never;
        post?: never;
        /** Cancel a crawl */
        delete: operations["cancelCrawlV1"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/crawl/{id}/errors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List what a crawl left out */
        get: operations["getCrawlErrorsV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/batch/scrape/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a batch's status and documents */
        get: operations["getBatchV1"];
        put?: never;
        post?: never;
        /** Cancel a batch */
        delete: operations["cancelBatchV1"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/batch/scrape/{id}/errors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List what a batch left out */
        get: operations["getBatchErrorsV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/crawl/active": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the running crawls */
        get: operations["listActiveCrawlsV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/crawl/ongoing": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the running crawls */
        get: operations["listOngoingCrawlsV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the jobs */
        get: operations["listJobs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a job's counts, timings and usage */
        get: operations["getJob"];
        put?: never;
        post?: never;
        /** Stop a job and erase it */
        delete: operations["eraseJob"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Try the failed pages or rows again */
        post: operations["retryJob"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Stream a job's events */
        get: operations["watchJob"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download a job's results as one file */
        get: operations["exportJob"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Rank a job's chunks for a query */
        post: operations["searchJob"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/concurrency-check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count your pages in hand */
        get: operations["getConcurrency"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/team/queue-status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count your pages in the queue */
        get: operations["getQueueStatus"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/team/credit-usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count this month's pages */
        get: operations["getCreditUsage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/team/token-usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count this month's tokens */
        get: operations["getTokenUsage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/concurrency-check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count your pages in hand */
        get: operations["getConcurrencyV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/team/queue-status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count your pages in the queue */
        get: operations["getQueueStatusV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/team/credit-usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count this month's pages */
        get: operations["getCreditUsageV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/team/token-usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count this month's tokens */
        get: operations["getTokenUsageV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read your usage and cost by day, and your limits */
        get: operations["getUsage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/crawl/params-preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** See the crawl options that a prompt gives */
        post: operations["previewCrawl"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/extract": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Extract one object from several pages */
        post: operations["startExtract"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/extract": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Extract one object from several pages */
        post: operations["startExtractV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/extract/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an extract job's result */
        get: operations["getExtract"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/extract/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an extract job's result */
        get: operations["getExtractV1"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/enrich": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Add columns to rows, or to an earlier job's results */
        post: operations["startEnrich"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/enrich/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an enrich job's status and rows */
        get: operations["getEnrich"];
        put?: never;
        post?: never;
        /** Cancel an enrich job */
        delete: operations["cancelEnrich"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/extractors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the extractors */
        get: operations["listExtractors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/extractors/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an extractor */
        get: operations["getExtractor"];
        /** Save a new version of an extractor */
        put: operations["saveExtractor"];
        post?: never;
        /** Delete every version of an extractor */
        delete: operations["deleteExtractor"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/extractors/{name}/learn": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Learn an extractor from examples */
        post: operations["learnExtractor"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/map": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List a site's addresses */
        post: operations["map"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/map": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List a site's addresses */
        post: operations["mapV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Search the web, and scrape the results */
        post: operations["search"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Search the web, and scrape the results */
        post: operations["searchV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Open a browser session */
        post: operations["openSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/sessions/{id}/steps": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Take one step in a session */
        post: operations["takeStep"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/sessions/{id}/trace": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a session's trace */
        get: operations["getTrace"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/sessions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Close a session */
        delete: operations["closeSession"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a job's webhook deliveries */
        get: operations["listDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/deliveries/{deliveryId}/redeliver": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send an event again */
        post: operations["redeliver"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/webhooks/secret": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the secret that signs your events */
        get: operations["getWebhookSecret"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/webhooks/secret/rotate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Replace the secret that signs your events */
        post: operations["rotateWebhookSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/markdown": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Make structure formats of Markdown that you have */
        post: operations["analyzeMarkdown"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/markdown/from-json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Write a JSON value as Markdown */
        post: operations["markdownFromJson"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/markdown/schema": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the document tree's JSON Schema */
        get: operations["getTreeSchema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/query": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Run read-only SQL over a job's tables */
        post: operations["queryJob"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/jobs/{id}/tables": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Describe a job's tables and profile their columns */
        get: operations["describeJobTables"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/queries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the saved queries */
        get: operations["listQueries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/queries/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a saved query */
        get: operations["getQuery"];
        /** Check a query and save it as a new version */
        put: operations["saveQuery"];
        post?: never;
        /** Delete every version of a query */
        delete: operations["deleteQuery"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/parse": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Read a file or HTML that you have */
        post: operations["parse"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v2/parse/formats": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the kinds of file that can be read */
        get: operations["listFileKinds"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export interface webhooks {
    jobEvent: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** An event, as it is sent to a job's webhook */
        post: operations["receiveJobEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export interface components {
    schemas: {
        Error: {
            /** @enum {boolean} */
            success: false;
            code: components["schemas"]["ErrorCode"];
            /** @description The cause and the cure. */
            error: string;
            details?: components["schemas"]["ErrorDetail"][];
        };
        Document: {
            markdown?: string;
            /** @description The cleaned HTML that the Markdown was made from. */
            html?: string;
            rawHtml?: string;
            /** @description The address of the image. */
            screenshot?: string;
            actions?: {
                screenshots: string[];
                scrapes: {
                    url: string;
                    html: string;
                }[];
                javascriptReturns: {
                    type: string;
                    value?: unknown;
                }[];
                pdfs: string[];
            };
            links?: string[];
            images?: string[];
            attributes?: {
                selector: string;
                attribute: string;
                values: string[];
            }[];
            /** @description Valid against the schema, or null. */
            json?: unknown;
            /** @description `json`, under the name of v1's `extract` format. */
            extract?: unknown;
            extraction?: components["schemas"]["Extraction"];
            enrich?: components["schemas"]["Enrichment"];
            changeTracking?: components["schemas"]["ChangeTracking"];
            summary?: string;
            /** @description For the `question` or `query` format. */
            answer?: string;
            /** @description Passages of the page, in its order, with a blank line between them. */
            highlights?: string;
            text?: string;
            tree?: components["schemas"]["Tree"];
            jq?: unknown[];
            toc?: components["schemas"]["TocEntry"][];
            sections?: components["schemas"]["Section"][];
            chunks?: components["schemas"]["Chunk"][];
            codeBlocks?: components["schemas"]["CodeBlock"][];
            linkDetails?: components["schemas"]["LinkDetail"][];
            imageDetails?: components["schemas"]["ImageDetail"][];
            tables?: components["schemas"]["Table"][];
            stats?: components["schemas"]["Stats"];
            validation?: components["schemas"]["Validation"];
            structuredData?: {
                jsonLd: unknown[];
                microdata: components["schemas"]["GetTreeSchemaAnswer"][];
                openGraph: {
                    [key: string]: string | string[];
                };
            };
            /** @description Times are in seconds. */
            transcript?: components["schemas"]["TranscriptEntry"][];
            pages?: {
                pageNumber: number;
                markdown: string;
            }[];
            /** @description Every `<meta>` also appears under its own name. */
            metadata: components["schemas"]["Metadata"];
            warning?: string;
        };
        Selectors: {
            [key: string]: string | {
                selector?: string;
                /** @description Read this attribute instead of the text. */
                attribute?: string;
                /** @description Keep the first group, or the whole match. */
                pattern?: string;
                /** @description Find the value beside this text. */
                label?: string;
                /** @enum {string} */
                as?: "text" | "html" | "markdown";
                fields?: components["schemas"]["Selectors"];
            };
        };
        MarkdownResults: {
            /** @description The text that lines and offsets refer to: no BOM, and LF line ends. */
            markdown: string;
            /** @description Sanitised. */
            html?: string;
            frontmatter?: components["schemas"]["GetTreeSchemaAnswer"] | null;
            /** @description Times are in seconds. */
            transcript?: components["schemas"]["TranscriptEntry"][];
            text?: string;
            tree?: components["schemas"]["Tree"];
            jq?: unknown[];
            toc?: components["schemas"]["TocEntry"][];
            sections?: components["schemas"]["Section"][];
            chunks?: components["schemas"]["Chunk"][];
            codeBlocks?: components["schemas"]["CodeBlock"][];
            linkDetails?: components["schemas"]["LinkDetail"][];
            imageDetails?: components["schemas"]["ImageDetail"][];
            tables?: components["schemas"]["Table"][];
            stats?: components["schemas"]["Stats"];
            validation?: components["schemas"]["Validation"];
            warning?: string;
        };
        TocEntry: {
            id: string;
            level: number;
            title: string;
            children: components["schemas"]["TocEntry"][];
        };
        Tree: {
            /** @enum {string} */
            type: "document";
            children: components["schemas"]["TreeBlock"][];
            metadata?: components["schemas"]["GetTreeSchemaAnswer"];
        };
        TreeBlock: {
            /** @enum {string} */
            type: "heading";
            level: number;
            content: components["schemas"]["TreeInline"][];
            children: components["schemas"]["TreeBlock"][];
        } | {
            /** @enum {string} */
            type: "paragraph";
            content: components["schemas"]["TreeInline"][];
        } | {
            /** @enum {string} */
            type: "list";
            ordered: boolean;
            tight: boolean;
            start?: number;
            items: {
                children: components["schemas"]["TreeBlock"][];
                checked?: boolean;
            }[];
        } | {
            /** @enum {string} */
            type: "blockquote";
            children: components["schemas"]["TreeBlock"][];
        } | {
            /** @enum {string} */
            type: "code_block";
            text: string;
            fenced: boolean;
            language?: string;
            info?: string;
            /** @enum {string} */
            fence_char?: "`" | "~";
            fence_length?: number;
        } | {
            /** @enum {string} */
            type: "table";
            alignments: (("left" | "center" | "right") | null)[];
            header: components["schemas"]["TreeInline"][][];
            rows: components["schemas"]["TreeInline"][][][];
        } | {
            /** @enum {string} */
            type: "thematic_break";
        } | {
            /** @enum {string} */
            type: "html_block";
            text: string;
        };
        TreeInline: {
            /** @enum {string} */
            type: "text" | "inline_code" | "html_inline";
            text: string;
        } | {
            /** @enum {string} */
            type: "strong" | "emphasis" | "strikethrough";
            content: components["schemas"]["TreeInline"][];
        } | {
            /** @enum {string} */
            type: "link";
            href: string;
            content: components["schemas"]["TreeInline"][];
            title?: string;
        } | {
            /** @enum {string} */
            type: "image";
            src: string;
            alt?: string;
            title?: string;
        } | {
            /** @enum {string} */
            type: "hardbreak";
        };
        /** @description A server-sent event, with its `data` read as JSON. */
        JobEvent: {
            /** @description For `Last-Event-ID`. */
            id?: string;
            /** @enum {string} */
            event: "started";
            data: {
                /** @enum {string} */
                status: "scraping";
            };
        } | {
            /** @description For `Last-Event-ID`. */
            id?: string;
            /** @enum {string} */
            event: "page";
            /** @description A document, or an enrich job's row. */
            data: components["schemas"]["GetTreeSchemaAnswer"];
        } | {
            /** @description For `Last-Event-ID`. */
            id?: string;
            /** @enum {string} */
            event: "pageError";
            data: components["schemas"]["PageError"];
        } | {
            /** @description For `Last-Event-ID`. */
            id?: string;
            /** @enum {string} */
            event: "completed" | "cancelled" | "failed";
            data: {
                /** @enum {string} */
                status: "completed" | "cancelled" | "failed";
                counts?: components["schemas"]["JobCounts"];
                code?: components["schemas"]["ErrorCode"];
                error?: string;
            };
        } | {
            /** @description For `Last-Event-ID`. */
            id?: string;
            /** @enum {string} */
            event: "erased";
            data: {
                /** @enum {string} */
                status: "erased";
            };
        };
        /** @description One line of a session's trace. */
        TraceEvent: {
            /** @enum {number} */
            version: 1;
            /** Format: date-time */
            time: string;
            sessionId: string;
            /** @enum {string} */
            type: "run_start" | "step_start" | "error" | "step_end" | "run_end";
            step?: number;
            data: components["schemas"]["GetTreeSchemaAnswer"];
        };
        WebhookEvent: {
            success: boolean;
            /** @description Such as `crawl.page`. */
            type: string;
            /** @description The job's. */
            id: string;
            /** @description The same at every try: use it to drop repeats. */
            webhookId: string;
            /** @description The document, the row or an extract job's result, if any. */
            data: components["schemas"]["GetTreeSchemaAnswer"][];
            /** @description As given in the job's `webhook`. */
            metadata?: components["schemas"]["GetTreeSchemaAnswer"];
            code?: components["schemas"]["ErrorCode"];
            error?: string;
        };
        /** @enum {string} */
        ErrorCode: "BAD_REQUEST" | "BAD_REQUEST_INVALID_JSON" | "INVALID_URL" | "INVALID_SELECTOR" | "INVALID_SCHEMA" | "INVALID_QUERY" | "NOT_SUPPORTED" | "UNSUPPORTED_FILE_TYPE" | "MODEL_NOT_CONFIGURED" | "SEARCH_NOT_CONFIGURED" | "UNAUTHORIZED" | "FOREIGN_ORIGIN" | "EGRESS_DENIED" | "WEBHOOK_SECRET_SHARED" | "ROUTE_NOT_FOUND" | "JOB_NOT_FOUND" | "EXTRACTOR_NOT_FOUND" | "QUERY_NOT_FOUND" | "DELIVERY_NOT_FOUND" | "ARTIFACT_NOT_FOUND" | "SESSION_NOT_FOUND" | "SCRAPE_TIMEOUT" | "MAP_TIMEOUT" | "IDEMPOTENCY_CONFLICT" | "JOB_CONFLICT" | "STALE_ELEMENT" | "SESSION_ENDED" | "REQUEST_TOO_LARGE" | "DOCUMENT_TOO_LARGE" | "QUERY_TOO_COSTLY" | "BUDGET_EXCEEDED" | "EXTRACTION_FAILED" | "SCRAPE_FILE_CORRUPT" | "SCRAPE_FILE_ENCRYPTED" | "SCRAPE_FILE_SCANNED" | "SESSION_LIMIT" | "RATE_LIMITED" | "CONCURRENCY_LIMIT" | "MODEL_BUDGET_SPENT" | "SCRAPE_SITE_ERROR" | "SCRAPE_DNS_RESOLUTION_ERROR" | "SCRAPE_SSL_ERROR" | "SCRAPE_REDIRECT_LOOP" | "SCRAPE_RESPONSE_TOO_LARGE" | "SCRAPE_UNSUPPORTED_FILE_ERROR" | "SCRAPE_PAGE_TOO_COMPLEX" | "SCRAPE_BROWSER_ERROR" | "SCRAPE_ACTION_ERROR" | "MODEL_FAILED" | "SEARCH_FAILED" | "UNKNOWN_ERROR" | "SERVICE_UNAVAILABLE";
        ErrorDetail: {
            code: string;
            path: (string | number)[];
            message: string;
            keys?: string[];
        };
        ScrapeOptions: {
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["Format"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /** @description Milliseconds to wait in the browser. */
            waitFor?: number;
            /** @description What to do in the browser before the page is read. */
            actions?: components["schemas"]["Action"][];
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /** @description Overrides the page's character set. */
            encoding?: string;
            /**
             * @description Without `pdf`, a PDF is returned as base64.
             * @default [
             *       "pdf"
             *     ]
             */
            parsers?: components["schemas"]["Parser"][];
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /**
             * @description Ask as a phone.
             * @default false
             */
            mobile?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /**
             * @description Leave out advertisements and trackers.
             * @default true
             */
            blockAds?: boolean;
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /**
             * @description Serve a cached copy younger than this many milliseconds.
             * @default 0
             */
            maxAge?: number;
            /**
             * @description Keep the page for later requests with `maxAge`.
             * @default true
             */
            storeInCache?: boolean;
            /**
             * @description Always `basic`.
             * @enum {string}
             */
            proxy?: "basic" | "auto" | "stealth" | "enhanced";
            /** @description Accepted, with a warning that it has no effect. */
            fastMode?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
        };
        ScrapeOptionsV1: {
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["FormatV1"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /** @description Milliseconds to wait in the browser. */
            waitFor?: number;
            /** @description What to do in the browser before the page is read. */
            actions?: components["schemas"]["Action"][];
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /** @description Overrides the page's character set. */
            encoding?: string;
            /**
             * @description Without `pdf`, a PDF is returned as base64.
             * @default [
             *       "pdf"
             *     ]
             */
            parsers?: components["schemas"]["Parser"][];
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /**
             * @description Ask as a phone.
             * @default false
             */
            mobile?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /**
             * @description Leave out advertisements and trackers.
             * @default true
             */
            blockAds?: boolean;
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /**
             * @description Serve a cached copy younger than this many milliseconds.
             * @default 0
             */
            maxAge?: number;
            /**
             * @description Keep the page for later requests with `maxAge`.
             * @default true
             */
            storeInCache?: boolean;
            /**
             * @description Always `basic`.
             * @enum {string}
             */
            proxy?: "basic" | "auto" | "stealth" | "enhanced";
            /** @description Accepted, with a warning that it has no effect. */
            fastMode?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
            /**
             * @description With false, a PDF is returned as base64.
             * @default true
             */
            parsePDF?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            geolocation?: components["schemas"]["Location"];
            jsonOptions?: components["schemas"]["JsonOptionsV1"];
            extract?: components["schemas"]["JsonOptionsV1"];
            changeTrackingOptions?: components["schemas"]["ChangeTrackingOptionsV1"];
        };
        Format: ("markdown" | "html" | "transcript" | "text" | "tree" | "toc" | "sections" | "chunks" | "codeBlocks" | "linkDetails" | "imageDetails" | "tables" | "stats" | "validation" | "rawHtml" | "links" | "images" | "screenshot" | "structuredData" | "changeTracking" | "summary") | components["schemas"]["MarkdownFormat"] | components["schemas"]["HtmlFormat"] | components["schemas"]["TranscriptFormat"] | components["schemas"]["TextFormat"] | components["schemas"]["TreeFormat"] | components["schemas"]["JqFormat"] | components["schemas"]["TocFormat"] | components["schemas"]["SectionsFormat"] | components["schemas"]["ChunksFormat"] | components["schemas"]["CodeBlocksFormat"] | components["schemas"]["LinkDetailsFormat"] | components["schemas"]["ImageDetailsFormat"] | components["schemas"]["TablesFormat"] | components["schemas"]["StatsFormat"] | components["schemas"]["ValidationFormat"] | components["schemas"]["RawHtmlFormat"] | components["schemas"]["LinksFormat"] | components["schemas"]["ImagesFormat"] | components["schemas"]["ScreenshotFormat"] | components["schemas"]["StructuredDataFormat"] | components["schemas"]["AttributesFormat"] | components["schemas"]["JsonFormat"] | components["schemas"]["ChangeTrackingFormat"] | components["schemas"]["EnrichFormat"] | components["schemas"]["SummaryFormat"] | components["schemas"]["QuestionFormat"] | components["schemas"]["QueryFormat"] | components["schemas"]["HighlightsFormat"];
        FormatV1: ("markdown" | "html" | "transcript" | "text" | "tree" | "toc" | "sections" | "chunks" | "codeBlocks" | "linkDetails" | "imageDetails" | "tables" | "stats" | "validation" | "rawHtml" | "links" | "images" | "screenshot" | "structuredData" | "changeTracking" | "summary" | "json" | "extract" | "screenshot@fullPage") | components["schemas"]["MarkdownFormat"] | components["schemas"]["HtmlFormat"] | components["schemas"]["TranscriptFormat"] | components["schemas"]["TextFormat"] | components["schemas"]["TreeFormat"] | components["schemas"]["JqFormat"] | components["schemas"]["TocFormat"] | components["schemas"]["SectionsFormat"] | components["schemas"]["ChunksFormat"] | components["schemas"]["CodeBlocksFormat"] | components["schemas"]["LinkDetailsFormat"] | components["schemas"]["ImageDetailsFormat"] | components["schemas"]["TablesFormat"] | components["schemas"]["StatsFormat"] | components["schemas"]["ValidationFormat"] | components["schemas"]["RawHtmlFormat"] | components["schemas"]["LinksFormat"] | components["schemas"]["ImagesFormat"] | components["schemas"]["ScreenshotFormat"] | components["schemas"]["StructuredDataFormat"] | components["schemas"]["AttributesFormat"] | components["schemas"]["JsonFormat"] | components["schemas"]["ChangeTrackingFormat"] | components["schemas"]["EnrichFormat"] | components["schemas"]["SummaryFormat"] | components["schemas"]["QuestionFormat"] | components["schemas"]["QueryFormat"] | components["schemas"]["HighlightsFormat"];
        JsonOptionsV1: {
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            /**
             * @description `page` never calls a model, `model` always does, and `auto` asks one only for what is left.
             * @default auto
             * @enum {string}
             */
            strategy?: "auto" | "page" | "model";
            /** @description More instructions for the model. */
            systemPrompt?: string;
            temperature?: number;
            maxOutputTokens?: number;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            /**
             * @description Drop a model's values that the page shows no source for.
             * @default false
             */
            requireEvidence?: boolean;
            /** @description A second JSON Schema, whose faults are warnings. */
            checks?: components["schemas"]["GetTreeSchemaAnswer"];
            /**
             * @description In a batch or crawl, learn selectors from the model's first answers for each template.
             * @default false
             */
            learn?: boolean;
            /**
             * @description The share of pages on which the model checks learned selectors.
             * @default 0.01
             */
            spotCheckRate?: number;
            /** @description What the examples were like, by which drift is noticed. Sheaf writes it. */
            learned?: components["schemas"]["Learned"];
            /** @description A saved extractor's name, or `auto` to pick one by URL pattern. Other keys given here win. */
            extractor?: string;
            /** @description Instead of its latest version. */
            extractorVersion?: number;
            /** @enum {string} */
            mode?: "llm";
        };
        ChangeTrackingOptionsV1: {
            /** @description How to show a change. */
            modes?: ("git-diff" | "json")[];
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            tag?: string | null;
        };
        SuppliedMarkdownFormat: ("markdown" | "html" | "transcript" | "text" | "tree" | "toc" | "sections" | "chunks" | "codeBlocks" | "linkDetails" | "imageDetails" | "tables" | "stats" | "validation" | "frontmatter") | components["schemas"]["MarkdownFormat"] | components["schemas"]["HtmlFormat"] | components["schemas"]["TranscriptFormat"] | components["schemas"]["TextFormat"] | components["schemas"]["TreeFormat"] | components["schemas"]["JqFormat"] | components["schemas"]["TocFormat"] | components["schemas"]["SectionsFormat"] | components["schemas"]["ChunksFormat"] | components["schemas"]["CodeBlocksFormat"] | components["schemas"]["LinkDetailsFormat"] | components["schemas"]["ImageDetailsFormat"] | components["schemas"]["TablesFormat"] | components["schemas"]["StatsFormat"] | components["schemas"]["ValidationFormat"] | {
            /** @enum {string} */
            type: "frontmatter";
        };
        Action: components["schemas"]["WaitAction"] | components["schemas"]["ClickAction"] | components["schemas"]["WriteAction"] | components["schemas"]["PressAction"] | components["schemas"]["ScrollAction"] | components["schemas"]["ScreenshotFormat"] | components["schemas"]["ScrapeAction"] | components["schemas"]["ExecuteJavascriptAction"] | components["schemas"]["PdfAction"];
        Parser: ("pdf" | "image") | {
            /** @enum {string} */
            type: "pdf";
            /** @description Read only this many pages. */
            maxPages?: number;
            /**
             * @description Also give each page's Markdown, in `pages`.
             * @default false
             */
            pages?: boolean;
            /** @description The older name of `pages`. */
            pageMarkdown?: boolean;
            /**
             * @description Put `<!-- page N -->` between the pages.
             * @default false
             */
            pageMarkers?: boolean;
            /**
             * @description `ocr` is not offered.
             * @enum {string}
             */
            mode?: "fast" | "auto" | "ocr";
            /** @description Not offered. */
            blocks?: boolean;
        } | {
            /** @enum {string} */
            type: "image";
        };
        /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
        Location: {
            /** @description ISO 3166-1 alpha-2, such as DE. */
            country?: string;
            languages?: string[];
        };
        /** @description Where to send the job's events. */
        Webhook: string | {
            url: string;
            headers?: {
                [key: string]: string;
            };
            /** @description Sent back with every event. */
            metadata?: components["schemas"]["GetTreeSchemaAnswer"];
            events?: ("started" | "page" | "completed" | "failed")[];
        };
        /** @description What the examples were like, by which drift is noticed. Sheaf writes it. */
        Learned: {
            templates: number[][];
            fields: {
                [key: string]: {
                    /** @description As it was learned. Once the selector differs from this, it is your own. */
                    rule: unknown;
                    /** @description How many examples there were. */
                    pages: number;
                    /** @description How many of them had a value. */
                    present: number;
                    /** @description By JSON pointer within the field, with `*` for an index. */
                    traits: {
                        [key: string]: {
                            kinds: ("words" | "mixed" | "figure" | "money" | "url" | "email" | "number")[];
                            /** @description A text's length, or a number's magnitude. */
                            least: number;
                            most: number;
                        };
                    };
                };
            };
            /** @description Fields that a model found on no example. */
            absent?: string[];
        };
        EnrichStep: components["schemas"]["ExtractEnrichStep"] | components["schemas"]["ClassifyEnrichStep"] | components["schemas"]["MapEnrichStep"] | components["schemas"]["FilterEnrichStep"] | components["schemas"]["EmbedEnrichStep"] | components["schemas"]["ClusterEnrichStep"] | components["schemas"]["JoinEnrichStep"];
        /** @description The most that an enrich job may spend, over all its retries. No call begins once a part is reached. */
        EnrichBudget: {
            /** @description In the unit of the models' prices. */
            cost?: number;
            /** @description Input and output together. */
            tokens?: number;
            /** @description Model calls. A batch of embeddings is one. */
            calls?: number;
        };
        Comparison: {
            /** @description A column, or a path into one, such as `product.price`. */
            column: string;
            /** @enum {string} */
            op: "eq" | "ne" | "gt" | "gte" | "lt" | "lte" | "in" | "contains" | "startsWith" | "exists";
            value?: unknown;
        };
        SessionStep: components["schemas"]["SnapshotStep"] | components["schemas"]["ReadStep"] | components["schemas"]["NavigateStep"] | components["schemas"]["ClickStep"] | components["schemas"]["ScrollToStep"] | components["schemas"]["TypeStep"] | components["schemas"]["PressStep"] | components["schemas"]["FindTextStep"] | components["schemas"]["ClickRectStep"] | components["schemas"]["VerifyUrlStep"] | components["schemas"]["VerifyTextStep"];
        /** @description Every `<meta>` also appears under its own name. */
        Metadata: {
            /** @description The address as it was sent. */
            sourceURL: string;
            /** @description The address after redirects. */
            url: string;
            statusCode: number;
            /** @description The reason phrase of a 4xx or 5xx status. */
            error?: string;
            scrapeId: string;
            contentType?: string;
            fetchedAt: string;
            /** @enum {string} */
            renderedWith: "http" | "browser";
            /** @description Why the browser was used. */
            renderReason?: string;
            /** @enum {string} */
            proxyUsed: "basic";
            /** @description One for each page. */
            creditsUsed: number;
            /** @enum {string} */
            cacheState?: "hit" | "miss";
            cachedAt?: string;
            /** @description Pages read from a PDF. */
            numPages?: number;
            /** @description Pages in that PDF. */
            totalPages?: number;
            usage?: components["schemas"]["Usage"];
            title?: string;
            /** @description The title without the site's name. */
            headline?: string;
            description?: string;
            language?: string;
            author?: string;
            /** @description ISO 8601. */
            publishedDate?: string;
            canonicalUrl?: string;
            /** @enum {string} */
            pageType?: "article" | "documentation" | "forum" | "product" | "listing" | "collection" | "service";
            keywords?: string;
            robots?: string;
            favicon?: string;
            ogTitle?: string;
            ogDescription?: string;
            ogUrl?: string;
            ogImage?: string;
            ogAudio?: string;
            ogVideo?: string;
            ogDeterminer?: string;
            ogLocale?: string;
            ogLocaleAlternate?: string[];
            ogSiteName?: string;
            publishedTime?: string;
            modifiedTime?: string;
            articleTag?: string;
            articleSection?: string;
            dcDate?: string;
            dcDateCreated?: string;
            dcType?: string;
            dcSubject?: string;
            dcDescription?: string;
            dcTermsCreated?: string;
            dcTermsType?: string;
            dcTermsAudience?: string;
            dcTermsSubject?: string;
            dcTermsKeywords?: string;
        } & {
            [key: string]: unknown;
        };
        Extraction: {
            ok: boolean;
            error?: {
                /** @enum {string} */
                code: "INVALID_JSON" | "SCHEMA_MISMATCH" | "NOT_ENOUGH_INFORMATION" | "MODEL_TIMEOUT" | "MODEL_REFUSED" | "MODEL_UNAVAILABLE";
                message: string;
            };
            errors: components["schemas"]["Problem"][];
            warnings: components["schemas"]["Problem"][];
            /** @description What was found, when it is not valid as a whole. */
            partial?: unknown;
            /** @description For every leaf, by JSON pointer. */
            evidence: {
                [key: string]: components["schemas"]["Evidence"];
            };
            usage: components["schemas"]["Usage"];
            sourceUrl: string;
            fetchedAt: string;
            language: string | null;
            extractor?: string;
            extractorVersion?: number;
            schemaHash: string;
        };
        Evidence: {
            /** @enum {string} */
            method: "selector" | "structuredData" | "label" | "content" | "learned" | "model";
            quote: string;
            selector?: string;
            /** @description Where `quote` starts in `markdown`. */
            start?: number;
            end?: number;
            /** @description False when the page shows no source for the value. */
            grounded: boolean;
        };
        Problem: {
            /** @description A JSON pointer. */
            path: string;
            message: string;
        };
        Usage: {
            modelCalls: number;
            inputTokens: number;
            cachedTokens: number;
            outputTokens: number;
            cost: number;
            /** @description Pages that learned selectors answered with no model. */
            modelCallsSaved?: number;
        };
        Enrichment: {
            /**
             * @description What a row stands for.
             * @enum {string}
             */
            per: "page" | "chunk";
            /** @description The added ones. */
            columns: components["schemas"]["Column"][];
            /** @description One for the page, or one for each chunk. */
            rows: components["schemas"]["EnrichedRow"][];
            usage: components["schemas"]["Usage"];
        };
        EnrichedRow: {
            index: number;
            values: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description Why a column is null, or has its default. */
            errors?: {
                [key: string]: {
                    code: string;
                    message: string;
                };
            };
            /** @description For each extracted column. */
            evidence?: {
                [key: string]: {
                    [key: string]: components["schemas"]["Evidence"];
                };
            };
            /** @description False when a filter dropped the row. Its later columns are null. */
            kept: boolean;
        };
        Column: {
            name: string;
            /** @description JSON Schema of its values. Any of them may also be null. */
            schema: components["schemas"]["GetTreeSchemaAnswer"];
            embedding?: {
                model: string;
                dimensions?: number;
            };
        };
        ChangeTracking: {
            previousScrapeAt: string | null;
            /** @enum {string} */
            changeStatus: "new" | "same" | "changed" | "removed";
            /** @enum {string} */
            visibility: "visible" | "hidden";
            diff?: {
                /** @description A unified diff of the Markdown. */
                text: string;
                json: {
                    files: {
                        from: string;
                        to: string;
                        chunks: {
                            content: string;
                            changes: {
                                /** @enum {string} */
                                type: "add" | "del" | "normal";
                                /** @description With its leading `+`, `-` or space. */
                                content: string;
                                /** @enum {boolean} */
                                add?: true;
                                /** @enum {boolean} */
                                del?: true;
                                /** @enum {boolean} */
                                normal?: true;
                                /** @description Of an added or deleted line. */
                                ln?: number;
                                /** @description Of an unchanged line, before. */
                                ln1?: number;
                                /** @description Of an unchanged line, now. */
                                ln2?: number;
                            }[];
                        }[];
                    }[];
                };
            };
            /** @description The fields that differ. */
            json?: {
                [key: string]: {
                    previous: unknown;
                    current: unknown;
                };
            };
        };
        Section: {
            id: string;
            level: number;
            title: string;
            content?: string;
            parentId: string | null;
            breadcrumb: string;
            /** @description In `markdown`, from 1. */
            startLine: number;
            /** @description In `markdown`, from 1. */
            endLine: number;
        };
        Chunk: {
            index: number;
            content: string;
            heading: string | null;
            breadcrumb: string;
            tokens: number;
            /** @description A UTF-16 index into `markdown`. */
            start: number;
            end: number;
        };
        CodeBlock: {
            language: string | null;
            info: string | null;
            code: string;
            /** @description In `markdown`, from 1. */
            line: number;
        };
        LinkDetail: {
            text: string;
            url: string;
            title: string | null;
            isReference: boolean;
            /** @description In `markdown`, from 1. */
            line: number;
        };
        ImageDetail: {
            alt: string;
            url: string;
            title: string | null;
            /** @description In `markdown`, from 1. */
            line: number;
        };
        Table: {
            index: number;
            /** @description In `markdown`, from 1. */
            line: number;
            headers: string[];
            alignments: (("left" | "center" | "right") | null)[];
            rows: string[][];
            records: {
                [key: string]: string;
            }[];
            cells?: {
                /** @enum {string} */
                rowType: "header" | "data";
                row: number;
                column: number;
                value: string;
            }[];
        };
        Stats: {
            words: number;
            characters: number;
            lines: number;
            headings: number;
            codeBlocks: number;
            links: number;
            images: number;
            tables: number;
            tokens: number;
            readingMinutes: number;
        };
        Validation: {
            valid: boolean;
            problems: {
                /** @description In `markdown`, from 1. */
                line: number;
                message: string;
            }[];
        };
        TranscriptEntry: {
            speaker: string | null;
            start: number | null;
            end: number | null;
            text: string;
        };
        JobSummary: {
            id: string;
            /** @enum {string} */
            kind: "scrape" | "parse" | "batch" | "crawl" | "extract" | "enrich";
            status: components["schemas"]["JobStatus"];
            /** @description The page of a scrape, or the start of a crawl. */
            url?: string;
            counts: components["schemas"]["JobCounts"];
            /** @description Absent for a scrape whose caller waited for it. */
            createdAt?: string;
            endedAt?: string;
            /** @description From creation to the end, or to now. */
            durationMs?: number;
            expiresAt: string;
            creditsUsed: number;
            usage: components["schemas"]["Usage"];
            warning?: string;
            code?: components["schemas"]["ErrorCode"];
            /** @description Why the job failed. */
            error?: string;
        };
        JobCounts: {
            /** @description The sum of completed, failed, pending and cancelled. */
            total: number;
            completed: number;
            failed: number;
            /** @description Waiting or in hand. */
            pending: number;
            /** @description Pending when the job was cancelled. */
            cancelled: number;
            /** @description Addresses that were left out for a reason. Not part of the total. */
            skipped: number;
        };
        /** @enum {string} */
        JobStatus: "scraping" | "completed" | "failed" | "cancelled";
        PageError: {
            id: string;
            timestamp: string;
            url: string;
            code: string;
            error: string;
        };
        Delivery: {
            /** @description The `webhook-id` header, the same at every try. */
            id: string;
            /** @description Such as `crawl.page`. */
            type: string;
            /** @enum {string} */
            status: "pending" | "delivered" | "failed";
            attempts: number;
            /**
             * Format: date-time
             * @description When the event was queued.
             */
            createdAt: string;
            /**
             * Format: date-time
             * @description When the last try ended.
             */
            lastAttemptAt?: string;
            /** @description Absent if the last try got no answer. */
            lastStatusCode?: number;
            lastError?: string;
            /**
             * Format: date-time
             * @description When it will be tried again.
             */
            nextAttemptAt?: string;
        };
        Extractor: {
            /** @description Of an extractor with learned selectors, over all its versions. */
            health?: {
                /** @description Pages that its learned selectors were tried on. */
                pages: number;
                driftedPages: number;
                spotChecks: number;
                /** @description Versions that Sheaf saved by itself. */
                relearned: number;
                lastDriftAt?: string;
                lastDriftPaths?: string[];
            };
            name: string;
            version: number;
            builtIn: boolean;
            updatedAt?: string;
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            /**
             * @description `page` never calls a model, `model` always does, and `auto` asks one only for what is left.
             * @default auto
             * @enum {string}
             */
            strategy?: "auto" | "page" | "model";
            /** @description More instructions for the model. */
            systemPrompt?: string;
            temperature?: number;
            maxOutputTokens?: number;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            /**
             * @description Drop a model's values that the page shows no source for.
             * @default false
             */
            requireEvidence?: boolean;
            /** @description A second JSON Schema, whose faults are warnings. */
            checks?: components["schemas"]["GetTreeSchemaAnswer"];
            /**
             * @description In a batch or crawl, learn selectors from the model's first answers for each template.
             * @default false
             */
            learn?: boolean;
            /**
             * @description The share of pages on which the model checks learned selectors.
             * @default 0.01
             */
            spotCheckRate?: number;
            /** @description What the examples were like, by which drift is noticed. Sheaf writes it. */
            learned?: components["schemas"]["Learned"];
            /** @description Globs on the path or the whole URL, by which `extractor: "auto"` picks. `*` is any run of characters. */
            urlPatterns?: string[];
        };
        SavedQuery: {
            name: string;
            version: number;
            updatedAt: string;
            /** @description One SELECT in DuckDB's dialect. */
            sql: string;
            description?: string;
            /** @description One for each `$name` in `sql`. */
            parameters?: {
                [key: string]: components["schemas"]["QueryParameter"];
            };
        };
        QueryParameter: {
            /** @enum {string} */
            type: "string" | "integer" | "number" | "boolean" | "date" | "timestamp";
            /**
             * @description The value is a list of that type.
             * @default false
             */
            list?: boolean;
            description?: string;
            /** @description Without one, the parameter is required. It may be null. */
            default?: unknown;
        };
        QueryResult: {
            /** @description The job's. A running job is read as far as it has come. */
            status: string;
            columns: {
                name: string;
                /** @description DuckDB's name for it. */
                type: string;
            }[];
            /** @description There were more rows than `limit`. */
            truncated: boolean;
            rows: components["schemas"]["GetTreeSchemaAnswer"][];
        };
        JobTables: {
            /** @description The job's. A running job is read as far as it has come. */
            status: string;
            tables: {
                /** @enum {string} */
                name: "pages" | "sections" | "chunks" | "code_blocks" | "links" | "images" | "table_cells" | "records" | "failures";
                description: string;
                rowCount?: number;
                columns: {
                    name: string;
                    /** @description DuckDB's name for it. */
                    type: string;
                    profile?: {
                        nulls: number;
                        distinct?: number;
                        /** @description Of numbers, dates and timestamps. */
                        min?: unknown;
                        max?: unknown;
                        mean?: number | null;
                        median?: number | null;
                        minLength?: number | null;
                        maxLength?: number | null;
                        /** @description The commonest values. Long texts are cut. */
                        top?: {
                            value: unknown;
                            count: number;
                        }[];
                    };
                }[];
            }[];
        };
        JobSearchResult: {
            /**
             * @description The one that was used.
             * @enum {string}
             */
            mode: "hybrid" | "keyword" | "semantic";
            results: {
                /** @description BM25, the cosine, or in `hybrid` mode the fusion of the two ranks. */
                score: number;
                keywordScore?: number;
                similarity?: number;
                /** @description The document's place in the job, from 0. */
                page?: number;
                /** @description An enrich job's row. */
                row?: number;
                /** @description Its index, if the page has `chunks` of its own. */
                chunk?: number;
                url?: string;
                title?: string;
                heading?: string | null;
                breadcrumb?: string;
                content: string;
                /** @description A UTF-16 index into the page's `markdown`. */
                start?: number;
                end?: number;
                /** @description Its enriched values, without the vectors. */
                values?: components["schemas"]["GetTreeSchemaAnswer"];
            }[];
            /** @description Chunks that passed the filter. */
            searched: number;
            /** @description Those of them that have a word of the query, or were compared by vector. */
            matched: number;
            /** @description True when the job was still running. */
            partial: boolean;
            usage?: components["schemas"]["Usage"];
            warning?: string;
        };
        MapLink: {
            url: string;
            title?: string;
            description?: string;
        };
        /** @description A result that was scraped also has the keys of a Document. */
        SearchHit: {
            url: string;
            title: string;
            position: number;
            /** @description Of a web result. */
            description?: string;
            category?: string;
            /** @description Of a news result. */
            snippet?: string;
            date?: string;
            imageUrl?: string;
            imageWidth?: number;
            imageHeight?: number;
        } & {
            [key: string]: unknown;
        };
        PageSnapshot: {
            url: string;
            title: string;
            elements: {
                id: number;
                role: string;
                /** @description Its accessible name. */
                text: string;
                /** @description CSS pixels from the top left of the viewport. */
                bbox: components["schemas"]["Rect"];
                inViewport: boolean;
                /** @description Something else lies over it. */
                covered?: boolean;
                /** @description It takes no input now. */
                disabled?: boolean;
                /** @description Of a checkbox, radio button or switch. */
                checked?: boolean;
                /** @description What a field holds. Never a password's. */
                value?: string;
                /** @description Where a link leads. */
                href?: string;
            }[];
            /** @description How many controls were found, listed or not. */
            total: number;
            /** @description The address of the picture. */
            screenshot?: string;
            warning?: string;
        };
        TextMatches: {
            matches: {
                text: string;
                /** @description CSS pixels from the top left of the viewport. */
                rect: components["schemas"]["Rect"];
                inViewport: boolean;
            }[];
            warning?: string;
        };
        Verdict: {
            passed: boolean;
            observed: string;
        };
        Arrival: {
            url: string;
            warning?: string;
        };
        /** @description CSS pixels from the top left of the viewport. */
        Rect: {
            x: number;
            y: number;
            width: number;
            height: number;
        };
        DoneAnswer: {
            /** @enum {boolean} */
            success: true;
        };
        StatusAnswer: {
            /** @enum {boolean} */
            success: true;
            status: string;
        };
        JobStartedAnswer: {
            /** @enum {boolean} */
            success: true;
            id: string;
            /** @description Where to read its status. */
            url: string;
            invalidURLs?: string[];
            warning?: string;
        };
        JobStatusAnswer: {
            /** @enum {boolean} */
            success: true;
            status: components["schemas"]["JobStatus"];
            /** @description Documents so far. */
            completed: number;
            /** @description Documents, and pages that are still to come. A page that fails leaves it. */
            total: number;
            /** @description One for each document. */
            creditsUsed: number;
            expiresAt: string;
            warning?: string;
            /** @description The address of the next page. Absent when there is nothing behind it. */
            next?: string;
            data: components["schemas"]["Document"][];
        };
        JobErrorsAnswer: {
            /** @enum {boolean} */
            success: true;
            errors: components["schemas"]["PageError"][];
            robotsBlocked: string[];
            skipped: {
                url: string;
                reason: string;
            }[];
            /** @description The address of the next page. Absent when there is nothing behind it. */
            next?: string;
        };
        JobCancelledAnswer: {
            /** @enum {boolean} */
            success: true;
            /** @enum {string} */
            status: "cancelled";
        };
        ExtractorAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["Extractor"];
        };
        SavedQueryAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["SavedQuery"];
        };
        WebhookSecretAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                /** @description `whsec_…` */
                secret: string;
                /**
                 * Format: date-time
                 * @description Until then, the secret that this one replaced signs too.
                 */
                previousExpiresAt?: string;
            };
        };
        MarkdownFormat: {
            /** @enum {string} */
            type: "markdown";
        };
        HtmlFormat: {
            /** @enum {string} */
            type: "html";
        };
        TranscriptFormat: {
            /** @enum {string} */
            type: "transcript";
        };
        TextFormat: {
            /** @enum {string} */
            type: "text";
        };
        TreeFormat: {
            /** @enum {string} */
            type: "tree";
        };
        JqFormat: {
            /** @enum {string} */
            type: "jq";
            /** @description A jq program, run on the tree. */
            query: string;
        };
        TocFormat: {
            /** @enum {string} */
            type: "toc";
            /**
             * @description The deepest heading to list.
             * @default 6
             */
            maxLevel?: number;
        };
        SectionsFormat: {
            /** @enum {string} */
            type: "sections";
            /**
             * @description Level 0 is the text before the first heading.
             * @default 0
             */
            minLevel?: number;
            /**
             * @description Deeper headings stay inside their section's content.
             * @default 6
             */
            maxLevel?: number;
            /**
             * @description Give each section's Markdown.
             * @default true
             */
            includeContent?: boolean;
            /**
             * @description Also list headings with no text of their own.
             * @default true
             */
            includeEmpty?: boolean;
            /** @description Only this section, with its subsections. */
            id?: string;
        };
        ChunksFormat: {
            /** @enum {string} */
            type: "chunks";
            /**
             * @description A heading of this level or above starts a chunk, unless it directly follows another.
             * @default 2
             */
            headingLevel?: number;
            /** @default 512 */
            maxTokens?: number;
            /**
             * @description How much of a chunk may repeat the one before.
             * @default 0
             */
            overlapPercent?: number;
        };
        CodeBlocksFormat: {
            /** @enum {string} */
            type: "codeBlocks";
            /** @description Only blocks in this language. */
            language?: string;
        };
        LinkDetailsFormat: {
            /** @enum {string} */
            type: "linkDetails";
        };
        ImageDetailsFormat: {
            /** @enum {string} */
            type: "imageDetails";
        };
        TablesFormat: {
            /** @enum {string} */
            type: "tables";
            /**
             * @description Also list every cell with its place.
             * @default false
             */
            includeCells?: boolean;
        };
        StatsFormat: {
            /** @enum {string} */
            type: "stats";
        };
        ValidationFormat: {
            /** @enum {string} */
            type: "validation";
        };
        RawHtmlFormat: {
            /** @enum {string} */
            type: "rawHtml";
        };
        LinksFormat: {
            /** @enum {string} */
            type: "links";
        };
        ImagesFormat: {
            /** @enum {string} */
            type: "images";
        };
        ScreenshotFormat: {
            /** @enum {string} */
            type: "screenshot";
            /**
             * @description The whole page, not only the window.
             * @default false
             */
            fullPage?: boolean;
            /** @description Gives a JPEG in place of a PNG. */
            quality?: number;
            viewport?: {
                width: number;
                height: number;
            };
        };
        StructuredDataFormat: {
            /** @enum {string} */
            type: "structuredData";
        };
        AttributesFormat: {
            /** @enum {string} */
            type: "attributes";
            selectors: {
                selector: string;
                attribute: string;
            }[];
        };
        JsonFormat: {
            /** @enum {string} */
            type: "json";
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            /**
             * @description `page` never calls a model, `model` always does, and `auto` asks one only for what is left.
             * @default auto
             * @enum {string}
             */
            strategy?: "auto" | "page" | "model";
            /** @description More instructions for the model. */
            systemPrompt?: string;
            temperature?: number;
            maxOutputTokens?: number;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            /**
             * @description Drop a model's values that the page shows no source for.
             * @default false
             */
            requireEvidence?: boolean;
            /** @description A second JSON Schema, whose faults are warnings. */
            checks?: components["schemas"]["GetTreeSchemaAnswer"];
            /**
             * @description In a batch or crawl, learn selectors from the model's first answers for each template.
             * @default false
             */
            learn?: boolean;
            /**
             * @description The share of pages on which the model checks learned selectors.
             * @default 0.01
             */
            spotCheckRate?: number;
            /** @description What the examples were like, by which drift is noticed. Sheaf writes it. */
            learned?: components["schemas"]["Learned"];
            /** @description A saved extractor's name, or `auto` to pick one by URL pattern. Other keys given here win. */
            extractor?: string;
            /** @description Instead of its latest version. */
            extractorVersion?: number;
        };
        ChangeTrackingFormat: {
            /** @enum {string} */
            type: "changeTracking";
            /** @description How to show a change. */
            modes?: ("git-diff" | "json")[];
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            tag?: string | null;
        };
        EnrichFormat: {
            /** @enum {string} */
            type: "enrich";
            /** @description Each adds a column. */
            steps: components["schemas"]["EnrichStep"][];
            /**
             * @default page
             * @enum {string}
             */
            per?: "page" | "chunk";
            /** @description The options of the `chunks` format. */
            chunking?: {
                /**
                 * @description A heading of this level or above starts a chunk, unless it directly follows another.
                 * @default 2
                 */
                headingLevel?: number;
                /** @default 512 */
                maxTokens?: number;
                /**
                 * @description How much of a chunk may repeat the one before.
                 * @default 0
                 */
                overlapPercent?: number;
            };
        };
        SummaryFormat: {
            /** @enum {string} */
            type: "summary";
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
        };
        QuestionFormat: {
            /** @enum {string} */
            type: "question";
            question: string;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
        };
        QueryFormat: {
            /** @enum {string} */
            type: "query";
            prompt: string;
            /**
             * @default freeform
             * @enum {string}
             */
            mode?: "freeform" | "directQuote";
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
        };
        HighlightsFormat: {
            /** @enum {string} */
            type: "highlights";
            query: string;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
        };
        WaitAction: {
            /** @enum {string} */
            type: "wait";
            milliseconds?: number;
            selector?: string;
        };
        ClickAction: {
            /** @enum {string} */
            type: "click";
            selector: string;
            /**
             * @description Click every visible match.
             * @default false
             */
            all?: boolean;
        };
        WriteAction: {
            /** @enum {string} */
            type: "write";
            text: string;
            selector?: string;
        };
        PressAction: {
            /** @enum {string} */
            type: "press";
            key: string;
        };
        ScrollAction: {
            /** @enum {string} */
            type: "scroll";
            /**
             * @default down
             * @enum {string}
             */
            direction?: "down" | "up";
            selector?: string;
            /**
             * @description Keep scrolling until no more content loads.
             * @default false
             */
            untilEnd?: boolean;
            /** @default 50 */
            maxScrolls?: number;
        };
        ScrapeAction: {
            /** @enum {string} */
            type: "scrape";
        };
        ExecuteJavascriptAction: {
            /** @enum {string} */
            type: "executeJavascript";
            script: string;
        };
        PdfAction: {
            /** @enum {string} */
            type: "pdf";
            /**
             * @default Letter
             * @enum {string}
             */
            format?: "A0" | "A1" | "A2" | "A3" | "A4" | "A5" | "A6" | "Letter" | "Legal" | "Tabloid" | "Ledger";
            /**
             * @description Turn the paper on its side.
             * @default false
             */
            landscape?: boolean;
            /** @default 1 */
            scale?: number;
        };
        ExtractEnrichStep: {
            /** @enum {string} */
            type: "extract";
            /** @description The name of the new column. */
            as: string;
            /** @description What a failed row gets, instead of null. */
            default?: unknown;
            /** @description The column to read. By default the first of `content`, `markdown` and `text`. */
            input?: string;
            /**
             * @default markdown
             * @enum {string}
             */
            inputFormat?: "markdown" | "html";
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            /**
             * @description `page` never calls a model, `model` always does, and `auto` asks one only for what is left.
             * @default auto
             * @enum {string}
             */
            strategy?: "auto" | "page" | "model";
            /** @description More instructions for the model. */
            systemPrompt?: string;
            /**
             * @description Drop a model's values that the text shows no source for.
             * @default true
             */
            requireEvidence?: boolean;
            /** @description Worked examples, shown to the model. */
            examples?: {
                input: string;
                /** @description The right answer. */
                output: unknown;
            }[];
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            temperature?: number;
            maxOutputTokens?: number;
        };
        ClassifyEnrichStep: {
            /** @enum {string} */
            type: "classify";
            /** @description The name of the new column. */
            as: string;
            /** @description What a failed row gets, instead of null. */
            default?: unknown;
            /** @description The column to read. By default the first of `content`, `markdown` and `text`. */
            input?: string;
            labels: (string | {
                name: string;
                /** @description When it applies. */
                description?: string;
            })[];
            /**
             * @description Give a list of every label that applies.
             * @default false
             */
            multiple?: boolean;
            /** @description More instructions for the model. */
            prompt?: string;
            /** @description Worked examples, shown to the model. */
            examples?: {
                input: string;
                /** @description The right answer. */
                output: unknown;
            }[];
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            temperature?: number;
            maxOutputTokens?: number;
        };
        MapEnrichStep: {
            /** @enum {string} */
            type: "map";
            /** @description The name of the new column. */
            as: string;
            /** @description What a failed row gets, instead of null. */
            default?: unknown;
            /** @description A prompt, in which `{{column}}` stands for a row's value. */
            template: string;
            /** @description JSON Schema of the answer. Without it, the answer is text. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description Worked examples, shown to the model. */
            examples?: {
                /** @description A text, or the template's fields. */
                input: string | components["schemas"]["GetTreeSchemaAnswer"];
                /** @description The right answer. */
                output: unknown;
            }[];
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            temperature?: number;
            maxOutputTokens?: number;
        };
        FilterEnrichStep: {
            /** @enum {string} */
            type: "filter";
            /** @description The name of the new column. */
            as: string;
            /** @description What a failed row gets, instead of null. */
            default?: unknown;
            where?: components["schemas"]["Comparison"];
            /** @description A statement about `input`, or one with `{{column}}` in it. */
            predicate?: string;
            /** @description The column to read. By default the first of `content`, `markdown` and `text`. */
            input?: string;
            /** @description Worked examples, shown to the model. */
            examples?: {
                /** @description A text, or the template's fields. */
                input: string | components["schemas"]["GetTreeSchemaAnswer"];
                /** @description The right answer. */
                output: unknown;
            }[];
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            temperature?: number;
            maxOutputTokens?: number;
        };
        EmbedEnrichStep: {
            /** @enum {string} */
            type: "embed";
            /** @description The name of the new column. */
            as: string;
            /** @description What a failed row gets, instead of null. */
            default?: unknown;
            /** @description The column to read. By default the first of `content`, `markdown` and `text`. */
            input?: string;
            /** @description An alias, or a model of the default server, instead of `SHEAF_EMBEDDING_MODEL`. */
            model?: string;
            /** @description For a model that can shorten its vectors. */
            dimensions?: number;
            /**
             * @description Texts in one call.
             * @default 64
             */
            batchSize?: number;
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
        };
        ClusterEnrichStep: {
            /** @enum {string} */
            type: "cluster";
            /** @description The name of the new column. */
            as: string;
            /** @description What a failed row gets, instead of null. */
            default?: unknown;
            /** @description A column of vectors. By default the latest that was embedded. */
            input?: string;
            /** @description How many clusters, at most. */
            k: number;
            /** @default 0 */
            seed?: number;
            /**
             * @description Rounds, unless it settles sooner.
             * @default 100
             */
            maxIterations?: number;
        };
        JoinEnrichStep: {
            /** @enum {string} */
            type: "join";
            /** @description The name of the new column. */
            as: string;
            /** @description What a failed row gets, instead of null. */
            default?: unknown;
            /** @description The second set of rows. */
            right: components["schemas"]["GetTreeSchemaAnswer"][];
            /** @description A statement with `{{left.column}}` and `{{right.column}}` in it. */
            predicate: string;
            /** @description Ask only about the right rows that are nearest by embedding. */
            shortlist?: {
                /** @description The text column of the rows to embed. */
                left: string;
                /** @description The text column of `right` to embed. */
                right: string;
                /**
                 * @description Candidates for each row.
                 * @default 5
                 */
                top?: number;
                minSimilarity?: number;
                /** @description An alias, or a model of the default server, instead of `SHEAF_EMBEDDING_MODEL`. */
                model?: string;
                /** @description For a model that can shorten its vectors. */
                dimensions?: number;
                /**
                 * @description Texts in one call.
                 * @default 64
                 */
                batchSize?: number;
                /**
                 * @description In milliseconds.
                 * @default 120000
                 */
                modelTimeout?: number;
            };
            /**
             * @description A join that could ask about more pairs is refused.
             * @default 10000
             */
            maxPairs?: number;
            /** @description Worked examples, shown to the model. */
            examples?: {
                input: {
                    left: components["schemas"]["GetTreeSchemaAnswer"];
                    right: components["schemas"]["GetTreeSchemaAnswer"];
                };
                /** @description The right answer. */
                output: unknown;
            }[];
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            temperature?: number;
            maxOutputTokens?: number;
        };
        SnapshotStep: {
            /** @enum {string} */
            type: "snapshot";
            /** @description How many controls to list. */
            limit?: number;
            /**
             * @description Add the address of a picture of the viewport.
             * @default false
             */
            screenshot?: boolean;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        ReadStep: {
            /** @enum {string} */
            type: "read";
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["Format"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        NavigateStep: {
            /** @enum {string} */
            type: "navigate";
            url: string;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        ClickStep: {
            /** @enum {string} */
            type: "click";
            /** @description From a snapshot. */
            elementId?: number;
            selector?: string;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        ScrollToStep: {
            /** @enum {string} */
            type: "scrollTo";
            /** @description From a snapshot. */
            elementId?: number;
            selector?: string;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        TypeStep: {
            /** @enum {string} */
            type: "type";
            /** @description From a snapshot. */
            elementId?: number;
            selector?: string;
            /** @description Milliseconds for this step. */
            timeout?: number;
            text: string;
        };
        PressStep: {
            /** @enum {string} */
            type: "press";
            /** @description Such as Enter. */
            key: string;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        FindTextStep: {
            /** @enum {string} */
            type: "findText";
            /** @description It may not be blank. */
            text: string;
            /**
             * @description Tell capitals from small letters.
             * @default false
             */
            caseSensitive?: boolean;
            /**
             * @description Leave out matches inside longer words.
             * @default false
             */
            wholeWord?: boolean;
            /** @description How many matches to list. */
            maxResults?: number;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        ClickRectStep: {
            /** @enum {string} */
            type: "clickRect";
            x: number;
            y: number;
            width: number;
            height: number;
            /**
             * @default left
             * @enum {string}
             */
            button?: "left" | "right" | "middle";
            /** @description 2 is a double click. */
            clickCount?: number;
            /** @description Milliseconds for this step. */
            timeout?: number;
        };
        VerifyUrlStep: {
            /** @enum {string} */
            type: "verifyUrl";
            /** @description A regular expression. */
            pattern: string;
            /** @description Milliseconds to keep trying for. Without it, there is one try. */
            timeout?: number;
            /** @description Milliseconds between tries. */
            interval?: number;
        };
        VerifyTextStep: {
            /** @enum {string} */
            type: "verifyText";
            /** @description It may not be blank. */
            text: string;
            /**
             * @description Tell capitals from small letters.
             * @default false
             */
            caseSensitive?: boolean;
            /** @description Milliseconds to keep trying for. Without it, there is one try. */
            timeout?: number;
            /** @description Milliseconds between tries. */
            interval?: number;
        };
        ScrapeBody: {
            /** @description Without a scheme, `http://` is assumed. */
            url: string;
            /**
             * @description Answer at once with an id, instead of waiting for the page.
             * @default false
             */
            async?: boolean;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["Format"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /** @description Milliseconds to wait in the browser. */
            waitFor?: number;
            /** @description What to do in the browser before the page is read. */
            actions?: components["schemas"]["Action"][];
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /** @description Overrides the page's character set. */
            encoding?: string;
            /**
             * @description Without `pdf`, a PDF is returned as base64.
             * @default [
             *       "pdf"
             *     ]
             */
            parsers?: components["schemas"]["Parser"][];
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /**
             * @description Ask as a phone.
             * @default false
             */
            mobile?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /**
             * @description Leave out advertisements and trackers.
             * @default true
             */
            blockAds?: boolean;
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /**
             * @description Serve a cached copy younger than this many milliseconds.
             * @default 0
             */
            maxAge?: number;
            /**
             * @description Keep the page for later requests with `maxAge`.
             * @default true
             */
            storeInCache?: boolean;
            /**
             * @description Always `basic`.
             * @enum {string}
             */
            proxy?: "basic" | "auto" | "stealth" | "enhanced";
            /** @description Accepted, with a warning that it has no effect. */
            fastMode?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
        };
        ScrapeAnswer: components["schemas"]["ParseAnswer"] | {
            /** @enum {boolean} */
            success: true;
            id: string;
            /** @description Where to read the result. */
            url: string;
        };
        ScrapeV1Body: {
            /** @description Without a scheme, `http://` is assumed. */
            url: string;
            /**
             * @description Answer at once with an id, instead of waiting for the page.
             * @default false
             */
            async?: boolean;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["FormatV1"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /** @description Milliseconds to wait in the browser. */
            waitFor?: number;
            /** @description What to do in the browser before the page is read. */
            actions?: components["schemas"]["Action"][];
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /** @description Overrides the page's character set. */
            encoding?: string;
            /**
             * @description Without `pdf`, a PDF is returned as base64.
             * @default [
             *       "pdf"
             *     ]
             */
            parsers?: components["schemas"]["Parser"][];
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /**
             * @description Ask as a phone.
             * @default false
             */
            mobile?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /**
             * @description Leave out advertisements and trackers.
             * @default true
             */
            blockAds?: boolean;
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /**
             * @description Serve a cached copy younger than this many milliseconds.
             * @default 0
             */
            maxAge?: number;
            /**
             * @description Keep the page for later requests with `maxAge`.
             * @default true
             */
            storeInCache?: boolean;
            /**
             * @description Always `basic`.
             * @enum {string}
             */
            proxy?: "basic" | "auto" | "stealth" | "enhanced";
            /** @description Accepted, with a warning that it has no effect. */
            fastMode?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
            /**
             * @description With false, a PDF is returned as base64.
             * @default true
             */
            parsePDF?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            geolocation?: components["schemas"]["Location"];
            jsonOptions?: components["schemas"]["JsonOptionsV1"];
            extract?: components["schemas"]["JsonOptionsV1"];
            changeTrackingOptions?: components["schemas"]["ChangeTrackingOptionsV1"];
        };
        GetScrapeAnswer: {
            /** @enum {boolean} */
            success: true;
            /** @enum {string} */
            status: "scraping";
        } | {
            /** @enum {boolean} */
            success: true;
            /** @enum {string} */
            status: "completed";
            data: components["schemas"]["Document"];
        } | {
            /** @enum {boolean} */
            success: false;
            code: components["schemas"]["ErrorCode"];
            /** @description The cause and the cure. */
            error: string;
            details?: components["schemas"]["ErrorDetail"][];
            /** @enum {string} */
            status: "failed";
        };
        StartBatchBody: {
            urls: string[];
            /** @description Add the pages to this batch instead of starting one. */
            appendToId?: string;
            /** @description List bad addresses in `invalidURLs` instead of refusing the batch. The default on v2. */
            ignoreInvalidURLs?: boolean;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description Pages of this job that may be in hand at once. */
            maxConcurrency?: number;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["Format"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /** @description Milliseconds to wait in the browser. */
            waitFor?: number;
            /** @description What to do in the browser before the page is read. */
            actions?: components["schemas"]["Action"][];
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /** @description Overrides the page's character set. */
            encoding?: string;
            /**
             * @description Without `pdf`, a PDF is returned as base64.
             * @default [
             *       "pdf"
             *     ]
             */
            parsers?: components["schemas"]["Parser"][];
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /**
             * @description Ask as a phone.
             * @default false
             */
            mobile?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /**
             * @description Leave out advertisements and trackers.
             * @default true
             */
            blockAds?: boolean;
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /**
             * @description Serve a cached copy younger than this many milliseconds.
             * @default 0
             */
            maxAge?: number;
            /**
             * @description Keep the page for later requests with `maxAge`.
             * @default true
             */
            storeInCache?: boolean;
            /**
             * @description Always `basic`.
             * @enum {string}
             */
            proxy?: "basic" | "auto" | "stealth" | "enhanced";
            /** @description Accepted, with a warning that it has no effect. */
            fastMode?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
        };
        StartBatchV1Body: {
            urls: string[];
            /** @description Add the pages to this batch instead of starting one. */
            appendToId?: string;
            /** @description List bad addresses in `invalidURLs` instead of refusing the batch. The default on v2. */
            ignoreInvalidURLs?: boolean;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description Pages of this job that may be in hand at once. */
            maxConcurrency?: number;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["FormatV1"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /** @description Milliseconds to wait in the browser. */
            waitFor?: number;
            /** @description What to do in the browser before the page is read. */
            actions?: components["schemas"]["Action"][];
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /** @description Overrides the page's character set. */
            encoding?: string;
            /**
             * @description Without `pdf`, a PDF is returned as base64.
             * @default [
             *       "pdf"
             *     ]
             */
            parsers?: components["schemas"]["Parser"][];
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /**
             * @description Ask as a phone.
             * @default false
             */
            mobile?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /**
             * @description Leave out advertisements and trackers.
             * @default true
             */
            blockAds?: boolean;
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /**
             * @description Serve a cached copy younger than this many milliseconds.
             * @default 0
             */
            maxAge?: number;
            /**
             * @description Keep the page for later requests with `maxAge`.
             * @default true
             */
            storeInCache?: boolean;
            /**
             * @description Always `basic`.
             * @enum {string}
             */
            proxy?: "basic" | "auto" | "stealth" | "enhanced";
            /** @description Accepted, with a warning that it has no effect. */
            fastMode?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
            /**
             * @description With false, a PDF is returned as base64.
             * @default true
             */
            parsePDF?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            geolocation?: components["schemas"]["Location"];
            jsonOptions?: components["schemas"]["JsonOptionsV1"];
            extract?: components["schemas"]["JsonOptionsV1"];
            changeTrackingOptions?: components["schemas"]["ChangeTrackingOptionsV1"];
        };
        StartCrawlBody: {
            url: string;
            /** @description The most pages to return. 10,000 by default. */
            limit?: number;
            /** @description Regular expressions, one of which a path must match. */
            includePaths?: string[];
            /** @description Regular expressions that a path must not match. */
            excludePaths?: string[];
            /**
             * @description Match the patterns against the whole URL.
             * @default false
             */
            regexOnFullURL?: boolean;
            /** @description Link hops. The start and the pages of a sitemap are at 0. */
            maxDiscoveryDepth?: number;
            /**
             * @description Also follow links that are not under the start's path.
             * @default false
             */
            crawlEntireDomain?: boolean;
            /**
             * @description Also follow links to subdomains.
             * @default false
             */
            allowSubdomains?: boolean;
            /**
             * @description Also fetch the pages of other sites that are linked to.
             * @default false
             */
            allowExternalLinks?: boolean;
            /**
             * @description Take addresses that differ only in their query for one page.
             * @default false
             */
            ignoreQueryParameters?: boolean;
            /**
             * @description Fold www, http and https, a last slash and index files.
             * @default true
             */
            deduplicateSimilarURLs?: boolean;
            /** @description Seconds between pages of a host. */
            delay?: number;
            /**
             * @description Fetch pages that robots.txt disallows.
             * @default false
             */
            ignoreRobotsTxt?: boolean;
            /** @default Sheaf */
            robotsUserAgent?: string;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description Pages of this job that may be in hand at once. */
            maxConcurrency?: number;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @default include
             * @enum {string}
             */
            sitemap?: "include" | "skip" | "only";
            /** @description What to crawl, in words. A model turns it into the options that you leave out. */
            prompt?: string;
            scrapeOptions?: components["schemas"]["ScrapeOptions"];
        };
        StartCrawlV1Body: {
            url: string;
            /** @description The most pages to return. 10,000 by default. */
            limit?: number;
            /** @description Regular expressions, one of which a path must match. */
            includePaths?: string[];
            /** @description Regular expressions that a path must not match. */
            excludePaths?: string[];
            /**
             * @description Match the patterns against the whole URL.
             * @default false
             */
            regexOnFullURL?: boolean;
            /** @description Link hops. The start and the pages of a sitemap are at 0. */
            maxDiscoveryDepth?: number;
            /**
             * @description Also follow links that are not under the start's path.
             * @default false
             */
            crawlEntireDomain?: boolean;
            /**
             * @description Also follow links to subdomains.
             * @default false
             */
            allowSubdomains?: boolean;
            /**
             * @description Also fetch the pages of other sites that are linked to.
             * @default false
             */
            allowExternalLinks?: boolean;
            /**
             * @description Take addresses that differ only in their query for one page.
             * @default false
             */
            ignoreQueryParameters?: boolean;
            /**
             * @description Fold www, http and https, a last slash and index files.
             * @default true
             */
            deduplicateSimilarURLs?: boolean;
            /** @description Seconds between pages of a host. */
            delay?: number;
            /**
             * @description Fetch pages that robots.txt disallows.
             * @default false
             */
            ignoreRobotsTxt?: boolean;
            /** @default Sheaf */
            robotsUserAgent?: string;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description Pages of this job that may be in hand at once. */
            maxConcurrency?: number;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @description Do not read sitemaps.
             * @default false
             */
            ignoreSitemap?: boolean;
            /** @description The older name of `crawlEntireDomain`. */
            allowBackwardLinks?: boolean;
            /** @description The most segments in a path. 10 by default. */
            maxDepth?: number;
            scrapeOptions?: components["schemas"]["ScrapeOptionsV1"];
        };
        ListActiveCrawlsAnswer: {
            /** @enum {boolean} */
            success: true;
            crawls: {
                id: string;
                teamId: string;
                url: string;
                created_at: string;
                options: components["schemas"]["GetTreeSchemaAnswer"];
            }[];
        };
        ListJobsAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["JobSummary"][];
            /** @description The address of the next page. Absent when there is nothing behind it. */
            next?: string;
        };
        GetJobAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["JobSummary"];
        };
        RetryJobBody: {
            scrapeOptions?: components["schemas"]["ScrapeOptions"];
            /** @description The most that an enrich job may spend, over all its retries. No call begins once a part is reached. */
            budget?: components["schemas"]["EnrichBudget"];
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        RetryJobAnswer: {
            /** @enum {boolean} */
            success: true;
            id: string;
            /** @description How many failed pages or rows were queued again. */
            retried: number;
        };
        SearchJobBody: {
            query: string;
            /** @default 10 */
            limit?: number;
            /** @default 0 */
            skip?: number;
            /** @description All must hold. A column is `url`, `title`, `metadata.…`, or an extracted or enriched value. */
            filter?: components["schemas"]["Comparison"][];
            /**
             * @description By default `hybrid` if the job has embeddings, and otherwise `keyword`.
             * @enum {string}
             */
            mode?: "hybrid" | "keyword" | "semantic";
            /** @description The column of vectors to use. By default the last that was embedded. */
            embedding?: string;
            /** @default 60000 */
            timeout?: number;
        };
        SearchJobAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["JobSearchResult"];
        };
        GetConcurrencyAnswer: {
            /** @enum {boolean} */
            success: true;
            /** @description Your pages that are in hand now. */
            concurrency: number;
            /** @description The pages that the live workers can have in hand, for all tenants together. */
            maxConcurrency: number;
        };
        GetQueueStatusAnswer: {
            /** @enum {boolean} */
            success: true;
            /** @description The sum of the next two. */
            jobsInQueue: number;
            /** @description Your pages that are in hand. */
            activeJobsInQueue: number;
            /** @description Your pages that wait their turn. */
            waitingJobsInQueue: number;
            /** @description The pages that the live workers can have in hand, for all tenants together. */
            maxConcurrency: number;
            mostRecentSuccess: string | null;
        };
        GetCreditUsageAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                /** @description Pages and files that were read. */
                usedCredits: number;
                /** @description Always 1,000,000,000. GET /v2/usage has your limits. */
                remainingCredits: number;
                /** @description Always 1,000,000,000. GET /v2/usage has your limits. */
                planCredits: number;
                /** @description v1's name for remainingCredits. */
                remaining_credits?: number;
                billingPeriodStart: string;
                billingPeriodEnd: string;
                days: {
                    date: string;
                    pages: number;
                    tokens: number;
                }[];
            };
        };
        GetTokenUsageAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                /** @description Input and output tokens of models. */
                usedTokens: number;
                /** @description Always 1,000,000,000. GET /v2/usage has your limits. */
                remainingTokens: number;
                /** @description Always 1,000,000,000. GET /v2/usage has your limits. */
                planTokens: number;
                /** @description v1's name for remainingTokens. */
                remaining_tokens?: number;
                billingPeriodStart: string;
                billingPeriodEnd: string;
                days: {
                    date: string;
                    pages: number;
                    tokens: number;
                }[];
            };
        };
        GetUsageAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                month: string;
                /** @description Those with any use. */
                days: {
                    date: string;
                    /** @description Pages and files that were read. */
                    pages: number;
                    /** @description Input and output tokens together. */
                    tokens: number;
                    modelCalls: number;
                    inputTokens: number;
                    /** @description The part of the input that the model server had cached. */
                    cachedTokens: number;
                    outputTokens: number;
                    /** @description By the prices in SHEAF_MODELS. */
                    cost: number;
                }[];
                total: {
                    /** @description Pages and files that were read. */
                    pages: number;
                    /** @description Input and output tokens together. */
                    tokens: number;
                    modelCalls: number;
                    inputTokens: number;
                    /** @description The part of the input that the model server had cached. */
                    cachedTokens: number;
                    outputTokens: number;
                    /** @description By the prices in SHEAF_MODELS. */
                    cost: number;
                };
                /** @description As they stand now. Null is no limit. */
                limits: {
                    requestsPerMinute: number | null;
                    concurrency: number | null;
                    dailyTokens: number | null;
                    dailyCost: number | null;
                };
            };
        };
        PreviewCrawlBody: {
            url: string;
            /** @description What to crawl, in words. */
            prompt: string;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        PreviewCrawlAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                url: string;
                /** @description The most pages to return. 10,000 by default. */
                limit?: number;
                /** @description Regular expressions, one of which a path must match. */
                includePaths?: string[];
                /** @description Regular expressions that a path must not match. */
                excludePaths?: string[];
                /**
                 * @description Match the patterns against the whole URL.
                 * @default false
                 */
                regexOnFullURL?: boolean;
                /** @description Link hops. The start and the pages of a sitemap are at 0. */
                maxDiscoveryDepth?: number;
                /**
                 * @description Also follow links that are not under the start's path.
                 * @default false
                 */
                crawlEntireDomain?: boolean;
                /**
                 * @description Also follow links to subdomains.
                 * @default false
                 */
                allowSubdomains?: boolean;
                /**
                 * @description Also fetch the pages of other sites that are linked to.
                 * @default false
                 */
                allowExternalLinks?: boolean;
                /**
                 * @description Take addresses that differ only in their query for one page.
                 * @default false
                 */
                ignoreQueryParameters?: boolean;
                /**
                 * @description Fold www, http and https, a last slash and index files.
                 * @default true
                 */
                deduplicateSimilarURLs?: boolean;
                /** @description Seconds between pages of a host. */
                delay?: number;
                /**
                 * @default include
                 * @enum {string}
                 */
                sitemap?: "include" | "skip" | "only";
            };
            warning?: string;
        };
        StartExtractBody: {
            /** @description Pages, the most trusted first. One that ends in `/*` stands for the pages under it. */
            urls?: string[];
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            /**
             * @description `page` never calls a model, `model` always does, and `auto` asks one only for what is left.
             * @default auto
             * @enum {string}
             */
            strategy?: "auto" | "page" | "model";
            /** @description More instructions for the model. */
            systemPrompt?: string;
            temperature?: number;
            maxOutputTokens?: number;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            /**
             * @description Drop a model's values that the page shows no source for.
             * @default false
             */
            requireEvidence?: boolean;
            /** @description A second JSON Schema, whose faults are warnings. */
            checks?: components["schemas"]["GetTreeSchemaAnswer"];
            /**
             * @description In a batch or crawl, learn selectors from the model's first answers for each template.
             * @default false
             */
            learn?: boolean;
            /**
             * @description The share of pages on which the model checks learned selectors.
             * @default 0.01
             */
            spotCheckRate?: number;
            /** @description What the examples were like, by which drift is noticed. Sheaf writes it. */
            learned?: components["schemas"]["Learned"];
            /** @description A saved extractor's name, or `auto` to pick one by URL pattern. Other keys given here win. */
            extractor?: string;
            /** @description Instead of its latest version. */
            extractorVersion?: number;
            /** @description The most pages for each `/*` address (100 by default) and for a web search (10). */
            limit?: number;
            /**
             * @description Find the pages of a `/*` address without its sitemaps.
             * @default false
             */
            ignoreSitemap?: boolean;
            /**
             * @description Let a `/*` address take in subdomains.
             * @default true
             */
            includeSubdomains?: boolean;
            /**
             * @description Accepted, with a warning that it has no effect.
             * @default false
             */
            allowExternalLinks?: boolean;
            /**
             * @description Also read the results of a web search for the prompt.
             * @default false
             */
            enableWebSearch?: boolean;
            /**
             * @description List, for each field, the pages that gave it.
             * @default false
             */
            showSources?: boolean;
            /** @description List bad addresses in `invalidURLs` instead of refusing the job. The default on v2. */
            ignoreInvalidURLs?: boolean;
            /** @description Milliseconds for each page. */
            timeout?: number;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            scrapeOptions?: components["schemas"]["ScrapeOptions"];
        };
        StartExtractV1Body: {
            /** @description Pages, the most trusted first. One that ends in `/*` stands for the pages under it. */
            urls?: string[];
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            /**
             * @description `page` never calls a model, `model` always does, and `auto` asks one only for what is left.
             * @default auto
             * @enum {string}
             */
            strategy?: "auto" | "page" | "model";
            /** @description More instructions for the model. */
            systemPrompt?: string;
            temperature?: number;
            maxOutputTokens?: number;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            /**
             * @description Drop a model's values that the page shows no source for.
             * @default false
             */
            requireEvidence?: boolean;
            /** @description A second JSON Schema, whose faults are warnings. */
            checks?: components["schemas"]["GetTreeSchemaAnswer"];
            /**
             * @description In a batch or crawl, learn selectors from the model's first answers for each template.
             * @default false
             */
            learn?: boolean;
            /**
             * @description The share of pages on which the model checks learned selectors.
             * @default 0.01
             */
            spotCheckRate?: number;
            /** @description What the examples were like, by which drift is noticed. Sheaf writes it. */
            learned?: components["schemas"]["Learned"];
            /** @description A saved extractor's name, or `auto` to pick one by URL pattern. Other keys given here win. */
            extractor?: string;
            /** @description Instead of its latest version. */
            extractorVersion?: number;
            /** @description The most pages for each `/*` address (100 by default) and for a web search (10). */
            limit?: number;
            /**
             * @description Find the pages of a `/*` address without its sitemaps.
             * @default false
             */
            ignoreSitemap?: boolean;
            /**
             * @description Let a `/*` address take in subdomains.
             * @default true
             */
            includeSubdomains?: boolean;
            /**
             * @description Accepted, with a warning that it has no effect.
             * @default false
             */
            allowExternalLinks?: boolean;
            /**
             * @description Also read the results of a web search for the prompt.
             * @default false
             */
            enableWebSearch?: boolean;
            /**
             * @description List, for each field, the pages that gave it.
             * @default false
             */
            showSources?: boolean;
            /** @description List bad addresses in `invalidURLs` instead of refusing the job. The default on v2. */
            ignoreInvalidURLs?: boolean;
            /** @description Milliseconds for each page. */
            timeout?: number;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            scrapeOptions?: components["schemas"]["ScrapeOptionsV1"];
        };
        GetExtractAnswer: {
            /** @description False when the job has failed. */
            success: boolean;
            /** @enum {string} */
            status: "processing" | "completed" | "failed" | "cancelled";
            /** @description Valid against the schema once the job has completed, and `[]` until then. */
            data: unknown;
            code?: string;
            error?: string;
            warning?: string;
            /** @description What was found, when it is not valid as a whole. */
            partial?: unknown;
            /** @description By field, such as `products[0]`. */
            sources?: {
                [key: string]: string[];
            };
            /** @description For every value, by JSON pointer: its page's `url`, and the evidence of the `json` format. */
            evidence?: {
                [key: string]: {
                    url: string;
                } & {
                    [key: string]: unknown;
                };
            };
            usage: components["schemas"]["Usage"];
            tokensUsed: number;
            /** @description One for each page. */
            creditsUsed: number;
            expiresAt: string;
        };
        StartEnrichBody: {
            rows?: components["schemas"]["GetTreeSchemaAnswer"][];
            /** @description Take the rows from an earlier job's results. */
            from?: {
                /** @description A job of yours that has ended. */
                jobId: string;
                /**
                 * @description What a row is. `records` for an enrich job, and otherwise `pages`, by default.
                 * @enum {string}
                 */
                unit?: "pages" | "chunks" | "records";
                /**
                 * @description A heading of this level or above starts a chunk, unless it directly follows another.
                 * @default 2
                 */
                headingLevel?: number;
                /** @default 512 */
                maxTokens?: number;
                /**
                 * @description How much of a chunk may repeat the one before.
                 * @default 0
                 */
                overlapPercent?: number;
            };
            /** @description Each adds a column. */
            steps: components["schemas"]["EnrichStep"][];
            /** @description The most that an enrich job may spend, over all its retries. No call begins once a part is reached. */
            budget?: components["schemas"]["EnrichBudget"];
            /** @description Model calls in flight at once. */
            maxConcurrency?: number;
            /** @description Where to send the job's events. */
            webhook?: components["schemas"]["Webhook"];
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        GetEnrichAnswer: {
            /** @enum {boolean} */
            success: true;
            /** @enum {string} */
            status: "processing" | "completed" | "failed" | "cancelled";
            /** @description Rows in all. 0 until those of `from` have been read. */
            total: number;
            /** @description Finished rows, failed and dropped ones too. `data` pages through them. */
            completed: number;
            /** @description Finished rows with an error in any column. */
            failed: number;
            /** @description Finished rows that a filter dropped, and that have no error. */
            dropped: number;
            /** @description `failed` over `completed`, from 0 to 1. */
            failureRate: number;
            usage: components["schemas"]["Usage"];
            /** @description The most that an enrich job may spend, over all its retries. No call begins once a part is reached. */
            budget: components["schemas"]["EnrichBudget"];
            /** @description Those of the input, then those that the steps add. */
            columns: components["schemas"]["Column"][];
            /** @description In running order. On the first page only. */
            steps?: {
                type: string;
                as: string;
                /** @description Rows that this step has been through, failed ones too. */
                done: number;
                /** @description Finished rows with an error in this column. */
                failed: number;
                usage: components["schemas"]["Usage"];
                /** @description Of an `embed` step, or of a join's shortlist. */
                embedding?: {
                    model: string;
                    dimensions: number;
                };
                /** @description Of a `cluster` step. */
                clusters?: {
                    /** @description The column's value. 0 is the largest cluster. */
                    id: number;
                    /** @description Rows. */
                    size: number;
                    centroid: number[];
                }[];
            }[];
            expiresAt: string;
            warning?: string;
            /** @description Why the job failed, with `error`. */
            code?: string;
            error?: string;
            /** @description The address of the next page. Absent when there is nothing behind it. */
            next?: string;
            data: components["schemas"]["EnrichedRow"][];
        };
        ListExtractorsAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["Extractor"][];
        };
        SaveExtractorBody: {
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema?: components["schemas"]["GetTreeSchemaAnswer"];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            selectors?: components["schemas"]["Selectors"];
            /**
             * @description `page` never calls a model, `model` always does, and `auto` asks one only for what is left.
             * @default auto
             * @enum {string}
             */
            strategy?: "auto" | "page" | "model";
            /** @description More instructions for the model. */
            systemPrompt?: string;
            temperature?: number;
            maxOutputTokens?: number;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            /**
             * @description Drop a model's values that the page shows no source for.
             * @default false
             */
            requireEvidence?: boolean;
            /** @description A second JSON Schema, whose faults are warnings. */
            checks?: components["schemas"]["GetTreeSchemaAnswer"];
            /**
             * @description In a batch or crawl, learn selectors from the model's first answers for each template.
             * @default false
             */
            learn?: boolean;
            /**
             * @description The share of pages on which the model checks learned selectors.
             * @default 0.01
             */
            spotCheckRate?: number;
            /** @description What the examples were like, by which drift is noticed. Sheaf writes it. */
            learned?: components["schemas"]["Learned"];
            /** @description Globs on the path or the whole URL, by which `extractor: "auto"` picks. `*` is any run of characters. */
            urlPatterns?: string[];
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            name?: unknown;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            version?: unknown;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            builtIn?: unknown;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            updatedAt?: unknown;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            health?: unknown;
        };
        LearnExtractorBody: {
            /** @description JSON Schema, draft 7 or 2020-12. */
            schema: components["schemas"]["GetTreeSchemaAnswer"];
            examples: {
                /** @description Fetched, unless `html` is given too. */
                url?: string;
                html?: string;
                /** @description What the page should give. Without it, a model is asked. */
                values?: unknown;
            }[];
            /** @description Globs on the path or the whole URL, by which `extractor: "auto"` picks. `*` is any run of characters. */
            urlPatterns?: string[];
            /** @description What to extract, in words. Needs a model. */
            prompt?: string;
            /** @description An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`. */
            model?: string;
            /** @description Tried in turn if it fails. */
            fallbackModels?: string[];
            /**
             * @description In milliseconds.
             * @default 120000
             */
            modelTimeout?: number;
            /** @description In milliseconds. */
            timeout?: number;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        LearnExtractorAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                selectors?: components["schemas"]["Selectors"];
                version: number;
                fields: {
                    [key: string]: {
                        learned: boolean;
                        /** @description How many of the examples its selector reproduces. */
                        reproduced: number;
                        examples: number;
                        /** @description What stood in the way. */
                        message?: string;
                    };
                };
                usage: components["schemas"]["Usage"];
            };
        };
        MapBody: {
            /** @description Where to start. Without a scheme, `http://` is assumed. */
            url: string;
            /** @description Put the links that fit these words first. */
            search?: string;
            /** @default 5000 */
            limit?: number;
            /**
             * @description Keep links to other hosts of the site's domain.
             * @default true
             */
            includeSubdomains?: boolean;
            /**
             * @description Give addresses without their queries.
             * @default true
             */
            ignoreQueryParameters?: boolean;
            /**
             * @description Keep only what lies under the path of `url`.
             * @default true
             */
            filterByPath?: boolean;
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @default include
             * @enum {string}
             */
            sitemap?: "include" | "skip" | "only";
        };
        MapAnswer: {
            /** @enum {boolean} */
            success: true;
            id: string;
            warning?: string;
            links: components["schemas"]["MapLink"][];
        };
        MapV1Body: {
            /** @description Where to start. Without a scheme, `http://` is assumed. */
            url: string;
            /** @description Put the links that fit these words first. */
            search?: string;
            /** @default 5000 */
            limit?: number;
            /**
             * @description Keep links to other hosts of the site's domain.
             * @default true
             */
            includeSubdomains?: boolean;
            /**
             * @description Give addresses without their queries.
             * @default true
             */
            ignoreQueryParameters?: boolean;
            /**
             * @description Keep only what lies under the path of `url`.
             * @default true
             */
            filterByPath?: boolean;
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @description Follow links only.
             * @default false
             */
            ignoreSitemap?: boolean;
            /**
             * @description Read sitemaps only.
             * @default false
             */
            sitemapOnly?: boolean;
        };
        MapV1Answer: {
            /** @enum {boolean} */
            success: true;
            id: string;
            warning?: string;
            links: string[];
        };
        SearchBody: {
            query: string;
            /**
             * @description Results of each source.
             * @default 5
             */
            limit?: number;
            /** @description qdr:d, qdr:w, qdr:m or qdr:y: the past day, week, month or year. */
            tbs?: string;
            /** @description Such as de or pt-BR. */
            lang?: string;
            /** @description ISO 3166-1 alpha-2, such as DE. */
            country?: string;
            /** @description Results without an http or https address are always left out. */
            ignoreInvalidURLs?: boolean;
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /** @description Accepted, with a warning that it has no effect. */
            location?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            filter?: unknown;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /** @description The default is web. */
            sources?: (("web" | "news" | "images") | {
                /** @enum {string} */
                type: "web" | "news" | "images";
            })[];
            /** @description Web results come from these alone. */
            categories?: (("github" | "research" | "pdf" | "developer" | "gov") | {
                /** @enum {string} */
                type: "github" | "research" | "pdf" | "developer" | "gov";
            })[];
            /** @description Keep results from these domains alone. */
            includeDomains?: string[];
            /** @description Leave out results from these domains. */
            excludeDomains?: string[];
            scrapeOptions?: components["schemas"]["ScrapeOptions"];
            /** @description Only `default` is offered. */
            enterprise?: string[];
            /** @description Accepted, with a warning that it has no effect. */
            highlights?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
        };
        SearchAnswer: {
            /** @enum {boolean} */
            success: true;
            id: string;
            warning?: string;
            data: {
                web?: components["schemas"]["SearchHit"][];
                news?: components["schemas"]["SearchHit"][];
                images?: components["schemas"]["SearchHit"][];
            };
        };
        SearchV1Body: {
            query: string;
            /**
             * @description Results of each source.
             * @default 5
             */
            limit?: number;
            /** @description qdr:d, qdr:w, qdr:m or qdr:y: the past day, week, month or year. */
            tbs?: string;
            /** @description Such as de or pt-BR. */
            lang?: string;
            /** @description ISO 3166-1 alpha-2, such as DE. */
            country?: string;
            /** @description Results without an http or https address are always left out. */
            ignoreInvalidURLs?: boolean;
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /** @description Accepted, with a warning that it has no effect. */
            location?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            filter?: unknown;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            scrapeOptions?: components["schemas"]["ScrapeOptionsV1"];
        };
        SearchV1Answer: {
            /** @enum {boolean} */
            success: true;
            id: string;
            warning?: string;
            data: components["schemas"]["SearchHit"][];
        };
        OpenSessionBody: {
            /** @description The page to begin at. Without it, the session begins blank. */
            url?: string;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        OpenSessionAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                id: string;
                /** Format: date-time */
                expiresAt: string;
            };
        };
        TakeStepAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["PageSnapshot"] | components["schemas"]["Document"] | components["schemas"]["TextMatches"] | components["schemas"]["Verdict"] | components["schemas"]["Arrival"];
        };
        ListDeliveriesAnswer: {
            /** @enum {boolean} */
            success: true;
            total: number;
            /** @description Deliveries that have been neither taken nor given up. */
            pending: number;
            data: components["schemas"]["Delivery"][];
            /** @description The address of the next page. */
            next?: string;
        };
        RedeliverAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["Delivery"];
        };
        AnalyzeMarkdownBody: {
            /** @description One document, or a list of them. */
            markdown: string | string[];
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "tree"
             *     ]
             */
            formats?: components["schemas"]["SuppliedMarkdownFormat"][];
            /** @description Milliseconds. */
            timeout?: number;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        AnalyzeMarkdownAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["MarkdownResults"] | ((components["schemas"]["DoneAnswer"] & components["schemas"]["MarkdownResults"]) | components["schemas"]["Error"])[];
        };
        MarkdownFromJsonBody: {
            /** @description Any JSON value. */
            value: unknown;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        MarkdownFromJsonAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                markdown: string;
            };
        };
        GetTreeSchemaAnswer: {
            [key: string]: unknown;
        };
        QueryJobBody: {
            /** @description One SELECT in DuckDB's dialect. */
            sql?: string;
            /** @description A saved query, for `sql`. */
            name?: string;
            /** @description Of a saved query. By default, the latest. */
            version?: number;
            /** @description A list for `?` or `$1`, an object for `$name`. */
            params?: unknown[] | {
                [key: string]: unknown;
            };
            /**
             * @description The most rows.
             * @default 1000
             */
            limit?: number;
            /** @description Milliseconds, loading the tables included. */
            timeout?: number;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
        };
        QueryJobAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["QueryResult"];
        };
        DescribeJobTablesAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["JobTables"];
        };
        ListQueriesAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["SavedQuery"][];
        };
        SaveQueryBody: {
            /** @description One SELECT in DuckDB's dialect. */
            sql: string;
            description?: string;
            /** @description One for each `$name` in `sql`. */
            parameters?: {
                [key: string]: components["schemas"]["QueryParameter"];
            };
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            name?: string;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            version?: number;
            /** @description Ignored, so that what GET gave can be edited and sent back. */
            updatedAt?: string;
        };
        ParseBody: {
            /** @description The page. Leave it out when a file is uploaded. */
            html?: string;
            /** @description Where the content came from. Relative links are resolved against it; it is not fetched. */
            url?: string;
            /** @description The client's name. */
            origin?: string;
            integration?: string | null;
            /**
             * @description What to return. Each result is under the name of its format.
             * @default [
             *       "markdown"
             *     ]
             */
            formats?: components["schemas"]["Format"][];
            /**
             * @description Drop menus, footers, consent boxes and the like.
             * @default true
             */
            onlyMainContent?: boolean;
            /** @description Keep only what these CSS selectors match. */
            includeTags?: string[];
            /** @description Drop what these CSS selectors match. */
            excludeTags?: string[];
            /** @description Sent to the page's own site only. */
            headers?: {
                [key: string]: string;
            };
            /** @description Milliseconds to wait in the browser. */
            waitFor?: number;
            /** @description What to do in the browser before the page is read. */
            actions?: components["schemas"]["Action"][];
            /** @description Milliseconds, retries included. */
            timeout?: number;
            /**
             * @description When to use the browser.
             * @default auto
             * @enum {string}
             */
            render?: "auto" | "always" | "never";
            /** @description Overrides the page's character set. */
            encoding?: string;
            /**
             * @description Without `pdf`, a PDF is returned as base64.
             * @default [
             *       "pdf"
             *     ]
             */
            parsers?: components["schemas"]["Parser"][];
            /**
             * @description Mask e-mail addresses, and phone, card and IBAN numbers.
             * @default false
             */
            redactPII?: boolean;
            /**
             * @description Ask as a phone.
             * @default false
             */
            mobile?: boolean;
            /** @description Sets the languages asked for and the browser's locale. It does not change the address we call from. */
            location?: components["schemas"]["Location"];
            /**
             * @description Leave out advertisements and trackers.
             * @default true
             */
            blockAds?: boolean;
            /**
             * @description Replace the target of an embedded image with a short marker.
             * @default true
             */
            removeBase64Images?: boolean;
            /**
             * @description Accept a certificate that cannot be verified.
             * @default false
             */
            skipTlsVerification?: boolean;
            /**
             * @description Serve a cached copy younger than this many milliseconds.
             * @default 0
             */
            maxAge?: number;
            /**
             * @description Keep the page for later requests with `maxAge`.
             * @default true
             */
            storeInCache?: boolean;
            /**
             * @description Always `basic`.
             * @enum {string}
             */
            proxy?: "basic" | "auto" | "stealth" | "enhanced";
            /** @description Accepted, with a warning that it has no effect. */
            fastMode?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            auditMetadata?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            domainTools?: unknown;
            /** @description Accepted, with a warning that it has no effect. */
            toolDetail?: unknown;
        };
        ParseAnswer: {
            /** @enum {boolean} */
            success: true;
            data: components["schemas"]["Document"];
        };
        ListFileKindsAnswer: {
            /** @enum {boolean} */
            success: true;
            data: {
                formats: {
                    format: string;
                    kind: string;
                    extensions: string[];
                    mimeTypes: string[];
                    available: boolean;
                }[];
            };
        };
    };
    responses: {
        /** @description The request cannot be served as it is. */
        Refused: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "success": false,
                 *       "code": "BAD_REQUEST",
                 *       "error": "url is required."
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The site, or Sheaf, failed. */
        Failed: {
            headers: {
                /** @description With a 503, the seconds to wait. */
                "Retry-After"?: number;
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "success": false,
                 *       "code": "SERVICE_UNAVAILABLE",
                 *       "error": "Sheaf is stopping. Try again."
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
    };
    parameters: {
        /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
        IdempotencyKey: string;
        /** @description Go on after this event. */
        LastEventId: string;
    };
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    getHealth: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description All is well. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getReadiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description All is well. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    scrape: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com",
                 *       "formats": [
                 *         "markdown",
                 *         "links"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["ScrapeBody"];
            };
        };
        responses: {
            /** @description The document or, with `async`, the id of its job. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScrapeAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    scrapeV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com",
                 *       "formats": [
                 *         "markdown",
                 *         "links"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["ScrapeV1Body"];
            };
        };
        responses: {
            /** @description The document or, with `async`, the id of its job. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScrapeAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getScrape: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the scrape, and its result once it has one. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetScrapeAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getScrapeV1: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the scrape, and its result once it has one. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetScrapeAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getArtifact: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/png": Blob;
                    "image/jpeg": Blob;
                    "application/pdf": Blob;
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    startBatch: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "urls": [
                 *         "https://example.com",
                 *         "https://example.org"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["StartBatchBody"];
            };
        };
        responses: {
            /** @description The job has been accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStartedAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    startBatchV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "urls": [
                 *         "https://example.com",
                 *         "https://example.org"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["StartBatchV1Body"];
            };
        };
        responses: {
            /** @description The job has been accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStartedAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    startCrawl: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com",
                 *       "limit": 10
                 *     }
                 */
                "application/json": components["schemas"]["StartCrawlBody"];
            };
        };
        responses: {
            /** @description The job has been accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStartedAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    startCrawlV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com",
                 *       "limit": 10
                 *     }
                 */
                "application/json": components["schemas"]["StartCrawlV1Body"];
            };
        };
        responses: {
            /** @description The job has been accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStartedAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getCrawl: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the job, and a page of its documents. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    cancelCrawl: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The job has stopped. Its documents are kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobCancelledAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getCrawlErrors: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The pages that failed, and the addresses that were not fetched. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobErrorsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getBatch: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the job, and a page of its documents. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    cancelBatch: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The job has stopped. Its documents are kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobCancelledAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getBatchErrors: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The pages that failed, and the addresses that were not fetched. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobErrorsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listActiveCrawls: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The crawls that are running, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListActiveCrawlsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listOngoingCrawls: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The crawls that are running, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListActiveCrawlsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getCrawlV1: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the job, and a page of its documents. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    cancelCrawlV1: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The job has stopped. Its documents are kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobCancelledAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getCrawlErrorsV1: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The pages that failed, and the addresses that were not fetched. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobErrorsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getBatchV1: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the job, and a page of its documents. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    cancelBatchV1: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The job has stopped. Its documents are kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobCancelledAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getBatchErrorsV1: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The pages that failed, and the addresses that were not fetched. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobErrorsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listActiveCrawlsV1: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The crawls that are running, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListActiveCrawlsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listOngoingCrawlsV1: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The crawls that are running, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListActiveCrawlsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listJobs: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of jobs, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListJobsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The job. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetJobAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    eraseJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    retryJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /**
                 * @example {
                 *       "scrapeOptions": {
                 *         "timeout": 120000
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["RetryJobBody"];
            };
        };
        responses: {
            /** @description The failed pages are queued again. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RetryJobAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    watchJob: {
        parameters: {
            query?: never;
            header?: {
                /** @description Go on after this event. */
                "Last-Event-ID"?: components["parameters"]["LastEventId"];
            };
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Server-sent events, until the job ends. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": components["schemas"]["JobEvent"][];
                };
            };
            /** @description The job has ended, and has no event after `Last-Event-ID`. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    exportJob: {
        parameters: {
            query?: {
                format?: "ndjson" | "csv" | "parquet" | "markdown";
                /** @description Without it, NDJSON has whole documents, and CSV and Parquet have `records` if there are any. */
                table?: "pages" | "records";
                /** @description Only these columns of the table, in this order, with commas between them. */
                columns?: string;
                /** @description Leave out the records that a `filter` step dropped. */
                onlyKept?: boolean;
                /** @description False gives a CSV for programs: no byte-order mark, and no cell is guarded or cut. */
                spreadsheet?: boolean;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file, streamed. A transfer that breaks off is not the whole file. */
            200: {
                headers: {
                    /** @description True when the job was still running, and may gain results. */
                    "x-export-partial"?: boolean;
                    "x-job-status"?: components["schemas"]["JobStatus"];
                    [name: string]: unknown;
                };
                content: {
                    "application/x-ndjson": Blob;
                    "text/csv": Blob;
                    "application/vnd.apache.parquet": Blob;
                    "application/zip": Blob;
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    searchJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "query": "refund policy",
                 *       "filter": [
                 *         {
                 *           "column": "url",
                 *           "op": "contains",
                 *           "value": "/help/"
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["SearchJobBody"];
            };
        };
        responses: {
            /** @description The best chunks, the best first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SearchJobAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getConcurrency: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description How much of the workers you are using. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetConcurrencyAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getQueueStatus: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Your pages in the queue. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetQueueStatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getCreditUsage: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Your use in this calendar month, in UTC. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetCreditUsageAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getTokenUsage: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Your use in this calendar month, in UTC. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetTokenUsageAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getConcurrencyV1: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description How much of the workers you are using. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetConcurrencyAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getQueueStatusV1: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Your pages in the queue. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetQueueStatusAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getCreditUsageV1: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Your use in this calendar month, in UTC. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetCreditUsageAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getTokenUsageV1: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Your use in this calendar month, in UTC. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetTokenUsageAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getUsage: {
        parameters: {
            query?: {
                /** @description Such as 2026-01, in UTC. By default, this one. */
                month?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Your use and its cost in one calendar month, in UTC. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetUsageAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    previewCrawl: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com",
                 *       "prompt": "Only the blog, at most 50 pages"
                 *     }
                 */
                "application/json": components["schemas"]["PreviewCrawlBody"];
            };
        };
        responses: {
            /** @description The body of a crawl that does what the prompt asks. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PreviewCrawlAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    startExtract: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "urls": [
                 *         "https://example.com"
                 *       ],
                 *       "schema": {
                 *         "type": "object",
                 *         "properties": {
                 *           "title": {
                 *             "type": "string"
                 *           }
                 *         }
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["StartExtractBody"];
            };
        };
        responses: {
            /** @description The job has been accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStartedAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    startExtractV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "urls": [
                 *         "https://example.com"
                 *       ],
                 *       "schema": {
                 *         "type": "object",
                 *         "properties": {
                 *           "title": {
                 *             "type": "string"
                 *           }
                 *         }
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["StartExtractV1Body"];
            };
        };
        responses: {
            /** @description The job has been accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStartedAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getExtract: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the job, and its result once it has one. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetExtractAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getExtractV1: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the job, and its result once it has one. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetExtractAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    startEnrich: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "rows": [
                 *         {
                 *           "review": "Broke after a week."
                 *         }
                 *       ],
                 *       "steps": [
                 *         {
                 *           "type": "classify",
                 *           "as": "mood",
                 *           "input": "review",
                 *           "labels": [
                 *             "happy",
                 *             "unhappy"
                 *           ]
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["StartEnrichBody"];
            };
        };
        responses: {
            /** @description The job has been accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobStartedAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getEnrich: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The state of the job, and a page of its rows in input order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetEnrichAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    cancelEnrich: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The job has stopped. Its documents are kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobCancelledAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listExtractors: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description By name. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListExtractorsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getExtractor: {
        parameters: {
            query?: {
                version?: number;
            };
            header?: never;
            path: {
                /**
                 * @description Up to 100 letters, digits and _ . -
                 * @example lamps
                 */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The extractor. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ExtractorAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    saveExtractor: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description Up to 100 letters, digits and _ . -
                 * @example lamps
                 */
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "selectors": {
                 *         "title": "h1"
                 *       },
                 *       "urlPatterns": [
                 *         "/articles/*"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["SaveExtractorBody"];
            };
        };
        responses: {
            /** @description The extractor. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ExtractorAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    deleteExtractor: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description Up to 100 letters, digits and _ . -
                 * @example lamps
                 */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    learnExtractor: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description Up to 100 letters, digits and _ . -
                 * @example lamps
                 */
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "schema": {
                 *         "type": "object",
                 *         "properties": {
                 *           "name": {
                 *             "type": "string"
                 *           }
                 *         }
                 *       },
                 *       "examples": [
                 *         {
                 *           "html": "<h1>Desk lamp</h1>",
                 *           "values": {
                 *             "name": "Desk lamp"
                 *           }
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["LearnExtractorBody"];
            };
        };
        responses: {
            /** @description The selectors that were saved, and how each field fared. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LearnExtractorAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    map: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com",
                 *       "search": "pricing"
                 *     }
                 */
                "application/json": components["schemas"]["MapBody"];
            };
        };
        responses: {
            /** @description The site's addresses. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MapAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    mapV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com",
                 *       "search": "pricing"
                 *     }
                 */
                "application/json": components["schemas"]["MapV1Body"];
            };
        };
        responses: {
            /** @description The site's addresses. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MapV1Answer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    search: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "query": "robots exclusion protocol",
                 *       "limit": 3
                 *     }
                 */
                "application/json": components["schemas"]["SearchBody"];
            };
        };
        responses: {
            /** @description The results, by source. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SearchAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    searchV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "query": "robots exclusion protocol",
                 *       "limit": 3
                 *     }
                 */
                "application/json": components["schemas"]["SearchV1Body"];
            };
        };
        responses: {
            /** @description The results. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SearchV1Answer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    openSession: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                /**
                 * @example {
                 *       "url": "https://example.com"
                 *     }
                 */
                "application/json": components["schemas"]["OpenSessionBody"];
            };
        };
        responses: {
            /** @description The session, and when it ends at the latest. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OpenSessionAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    takeStep: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "type": "snapshot"
                 *     }
                 */
                "application/json": components["schemas"]["SessionStep"];
            };
        };
        responses: {
            /** @description What the step found or, after a step that acts, the address of the page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TakeStepAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getTrace: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One event a line. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/x-ndjson": components["schemas"]["TraceEvent"][];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    closeSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listDeliveries: {
        parameters: {
            query?: {
                /** @description How many entries to pass over. */
                skip?: number;
                /** @description The most entries to return. A page may hold fewer. */
                limit?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of deliveries, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListDeliveriesAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    redeliver: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
                /**
                 * @description From the job's deliveries.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3_1
                 */
                deliveryId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The delivery, queued again. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RedeliverAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getWebhookSecret: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The secret. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSecretAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    rotateWebhookSecret: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The secret. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSecretAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    analyzeMarkdown: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "markdown": "# Harvest\n\nEarly this year.",
                 *       "formats": [
                 *         "sections",
                 *         "stats"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["AnalyzeMarkdownBody"];
            };
        };
        responses: {
            /** @description The formats or, for a list, an entry for each document with a `success` of its own. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AnalyzeMarkdownAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    markdownFromJson: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "value": [
                 *         {
                 *           "crop": "rye",
                 *           "tonnes": 4
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["MarkdownFromJsonBody"];
            };
        };
        responses: {
            /** @description The value as Markdown. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MarkdownFromJsonAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getTreeSchema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The schema. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GetTreeSchemaAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    queryJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "sql": "SELECT url, title FROM pages WHERE title ILIKE $text",
                 *       "params": {
                 *         "text": "%pricing%"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["QueryJobBody"];
            };
        };
        responses: {
            /** @description The result. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["QueryJobAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    describeJobTables: {
        parameters: {
            query?: {
                /** @description Only this one. */
                table?: "pages" | "sections" | "chunks" | "code_blocks" | "links" | "images" | "table_cells" | "records" | "failures";
                /** @description Load the tables, count their rows and profile their columns. */
                profile?: boolean;
                /** @description Milliseconds, loading the tables included. */
                timeout?: number;
            };
            header?: never;
            path: {
                /**
                 * @description From the answer that made it.
                 * @example 3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3
                 */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The tables. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DescribeJobTablesAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listQueries: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description By name. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListQueriesAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    getQuery: {
        parameters: {
            query?: {
                version?: number;
            };
            header?: never;
            path: {
                /**
                 * @description Up to 100 letters, digits and _ . -
                 * @example lamps
                 */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The query. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedQueryAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    saveQuery: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description Up to 100 letters, digits and _ . -
                 * @example lamps
                 */
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "sql": "SELECT * FROM records WHERE price < $most",
                 *       "parameters": {
                 *         "most": {
                 *           "type": "number",
                 *           "default": 20
                 *         }
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["SaveQueryBody"];
            };
        };
        responses: {
            /** @description The query. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedQueryAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    deleteQuery: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /**
                 * @description Up to 100 letters, digits and _ . -
                 * @example lamps
                 */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    parse: {
        parameters: {
            query?: never;
            header?: {
                /** @description For 24 hours, the same request with the same key gets the first answer and does not run again. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "html": "<h1>Harvest</h1><p>Early this year.</p>"
                 *     }
                 */
                "application/json": components["schemas"]["ParseBody"];
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                    /** @description The keys of the JSON form, as a JSON string. */
                    options?: string;
                };
            };
        };
        responses: {
            /** @description The document. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ParseAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    listFileKinds: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The kinds of file that can be read. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListFileKindsAnswer"];
                };
            };
            "4XX": components["responses"]["Refused"];
            "5XX": components["responses"]["Failed"];
        };
    };
    receiveJobEvent: {
        parameters: {
            query?: never;
            header: {
                /** @description The same at every try. */
                "webhook-id": string;
                /** @description Seconds since 1970. */
                "webhook-timestamp": string;
                /** @description As in Standard Webhooks. */
                "webhook-signature": string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookEvent"];
            };
        };
        responses: {
            /** @description The event was taken. */
            "2XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The event was not taken. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
}
